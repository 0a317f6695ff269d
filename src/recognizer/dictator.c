/* The paper's function Dictator. Its rule for a transitive pair depends on the middle vertex, and
 * an arbitrary one leads to a bystander component. last_step takes it from a minimal chain. */
#include "recognizer/derivation.h"

Pair dictator(Derivation *derivation, Pair pair) {
  const Graph *graph = derivation->pairs->graph;
  for (;;) {
    Pair premises[2];
    int count = step_premises(graph, last_step(derivation, pair), premises);
    if (count == 0)
      return pair;
    bool one_colour = side(graph, pair.u) == side(graph, pair.v);
    pair = premises[count == 2 && one_colour];
  }
}
