#include "certificate/cnf.h"

static int precedes(int u, int v) {
  return u < v ? v * (v - 1) / 2 + u + 1 : -(u * (u - 1) / 2 + v + 1);
}

long ordering_clauses(const Graph *graph, LiteralSink *sink, void *context) {
  long count = 0;
  for (int a = 0; a < graph->order; a++)
    for (int b = 0; b < graph->order; b++)
      for (int c = 0; c < graph->order; c++) {
        bool circuit = a < b && a < c && b != c;
        bool pattern =
            side(graph, a) == side(graph, b) && adjacent(graph, a, c) && !adjacent(graph, b, c);
        count += circuit + pattern;
        for (int long_form = !pattern; sink && long_form <= circuit; long_form++) {
          sink(context, -precedes(a, b));
          sink(context, -precedes(b, c));
          if (long_form)
            sink(context, -precedes(c, a));
          sink(context, 0);
        }
      }
  return count;
}

static void print_literal(void *out, int literal) {
  fprintf(out, literal ? "%d " : "%d\n", literal);
}

void write_dimacs(const Graph *graph, FILE *out) {
  fprintf(out,
          "c Satisfiable exactly when the graph is an interval bigraph.\n"
          "c For u < v, variable v(v-1)/2 + u + 1 says that vertex u comes before vertex v.\n"
          "c Clauses of two literals exclude the forbidden pattern, and those of three a circuit.\n"
          "p cnf %d %ld\n",
          graph->order * (graph->order - 1) / 2, ordering_clauses(graph, NULL, NULL));
  ordering_clauses(graph, print_literal, out);
}
