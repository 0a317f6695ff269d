/* ibig make. */
#include "cli/commands.h"

#include "families/members.h"
#include "graph/graph6.h"
#include "graph/structure.h"
#include "make/random.h"

#include <ctype.h>

typedef enum {
  INTERVAL,
  CONNECTED,
  FLIPPED,
  PLANTED,
  CYCLE,
  TROTTER_MOORE,
  EXOBICLIQUE,
  PRE_INSECT,
  ASTEROIDAL,
  EXAMPLE,
  KIND_COUNT
} Kind;

#define KIND_NAMES                                                                                 \
  "interval|connected|flipped|planted|cycle|trotter-moore|exobiclique|pre-insect|asteroidal|"      \
  "example"

/* The range of the last argument. */
static const struct {
  int arguments;
  long least, most;
} kinds[KIND_COUNT] = {{1, 0, MAX_ORDER},           {1, 4, MAX_ORDER},
                       {1, 0, MAX_ORDER},           {1, 6, MAX_ORDER},
                       {1, 3, MAX_ORDER},           {2, 0, 0},
                       {1, 3, MAX_ORDER / 4},       {1, 3, (MAX_ORDER - 1) / 2},
                       {1, 3, (MAX_ORDER - 1) / 3}, {0, 0, 0}};

/* Takes the graph over, if it was made. */
static bool write_graph(const Options *options, bool made, Graph *graph, Error *error) {
  char *text = !made              ? NULL
               : options->sparse6 ? graph6_encode_shortest(graph)
                                  : graph6_encode(graph);
  if (text)
    puts(text);
  free(text);
  graph_free(graph);
  return text || out_of_memory(error);
}

static bool make_member(const Options *options, Error *error) {
  const char *letter = options->arguments[1];
  for (const TrotterMoore *family = trotter_moore; family < trotter_moore + TROTTER_MOORE_FAMILIES;
       family++)
    if (toupper((unsigned char)*letter) == family->letter && !letter[1]) {
      long index, last = family->last ? family->last : (MAX_ORDER - family->offset) / family->step;
      Graph graph = {0};
      return parse_whole_number(options->arguments[2], letter, family->first, last, &index,
                                error) &&
             write_graph(options, make_trotter_moore(family, (int)index, &graph), &graph, error);
    }
  return reject(error, "the Trotter-Moore families are C, T, W, D, M, N and G, not '%s'", letter);
}

/* One of each stage where the order allows it, and a family's first member otherwise. */
static bool random_obstruction(gsl_rng *random, int order, Graph *pattern) {
  int choice = random_below(random, TROTTER_MOORE_FAMILIES + 2);
  if (choice == TROTTER_MOORE_FAMILIES && order >= 12)
    return make_exobiclique(3, pattern);
  if (choice > TROTTER_MOORE_FAMILIES && order >= 19)
    return make_worked_example(pattern);
  const TrotterMoore *family = &trotter_moore[choice % TROTTER_MOORE_FAMILIES];
  if (family->step * family->first + family->offset > order)
    family = &trotter_moore[0];
  return make_trotter_moore(family, family->first, pattern);
}

static bool make_random(const Options *options, Kind kind, int order, gsl_rng *random,
                        const Graph *given, Graph *graph) {
  double density = options->density == UNSET ? 0.3 : options->density;
  bool connected = kind == CONNECTED;
  if (!(connected ? random_connected_bigraph : random_interval_bigraph)(random, order, density,
                                                                        graph))
    return false;
  if (kind == FLIPPED)
    flip_random_edges(random, graph, options->flips == UNSET ? 3 : options->flips);
  Graph own = {0};
  bool done = given->rows
                  ? plant_subgraph(random, graph, given)
                  : kind != PLANTED || (random_obstruction(random, order, &own) &&
                                        graph_colour(&own) && plant_subgraph(random, graph, &own));
  graph_free(&own);
  return done;
}

static bool make_randoms(const Options *options, Kind kind, int order, Error *error) {
  Graph pattern = {0};
  const char *text = options->plant;
  if (text && !graph6_decode(text, strlen(text), NULL, &pattern, error)) {
    error_locate(error, "--plant");
    return false;
  }
  bool done = !text || (*text != '&' && pattern.order <= order && graph_colour(&pattern)) ||
              reject(error, "--plant takes a bipartite graph of at most %d vertices", order);
  gsl_rng *random = done ? random_new(seed_of(options), 0) : NULL;
  done = done && (random || out_of_memory(error));
  for (long left = options->count == UNSET ? 1 : options->count;
       left > 0 && done && !ferror(stdout); left--) {
    Graph graph = {0};
    done = write_graph(options, make_random(options, kind, order, random, &pattern, &graph), &graph,
                       error);
  }
  gsl_rng_free(random);
  graph_free(&pattern);
  return done;
}

bool command_make(const Options *options, Error *error) {
  int kind;
  long size = 0;
  if (!options->argument_count)
    return reject(error, "name a family; ibig make --help lists them");
  const char *name = options->arguments[0];
  if (!parse_choice("make", KIND_NAMES, name, &kind, error))
    return false;
  if (options->argument_count != 1 + kinds[kind].arguments)
    return reject(error, "%s takes %d argument%s; see ibig make --help", name,
                  kinds[kind].arguments, kinds[kind].arguments == 1 ? "" : "s");
  warn_if_idle(options, kind >= CYCLE, "count seed density plant",
               "for a family that is not random");
  warn_if_idle(options, kind != FLIPPED, "flips", "except for flipped");
  if (kind == TROTTER_MOORE)
    return make_member(options, error);
  if (kind != EXAMPLE && !parse_whole_number(options->arguments[1], name, kinds[kind].least,
                                             kinds[kind].most, &size, error))
    return false;
  if (kind < CYCLE)
    return make_randoms(options, (Kind)kind, (int)size, error);
  Graph graph = {0};
  bool made = kind == CYCLE         ? make_cycle((int)size, &graph)
              : kind == EXOBICLIQUE ? make_exobiclique((int)size, &graph)
              : kind == PRE_INSECT  ? make_spider((int)size, 2, &graph)
              : kind == ASTEROIDAL  ? make_spider(3, (int)size, &graph)
                                    : make_worked_example(&graph);
  return write_graph(options, made, &graph, error);
}
