/* The hunt as a resumable run. A pass is a round. Its units all draw their parents from what
 * earlier rounds found, each with a generator of its own, so the threads and their timing change
 * nothing. */
#include "hunt/move.h"

#include "graph/canonical.h"
#include "graph/graph6.h"
#include "graph/structure.h"
#include "hunt/start.h"
#include "system/process.h"

/* As in grow.c, any change to the moves or the rounds needs a new NUMBERING. */
enum { NUMBERING = 1, ROUND_UNITS = 32, HITS_THAT_MATTER = 3 };

typedef ARRAY(const char *) Strings;

typedef struct {
  unsigned long seed;
  int max_order;
  Finds known; /* as the round began, with their hits */
  Strings parents[HUNT_MAX_ORDER + 1];
  Word orders; /* those that have a parent */
} Hunt;

/* Early rounds are short, so that finds soon become parents. */
static long unit_moves(int round) {
  return 16L << (round / 8 < 8 ? round / 8 : 8);
}

static long units(const void *data, int round) {
  (void)data, (void)round;
  return ROUND_UNITS;
}

/* The estimate of the unseen needs to know only whether a graph was hit once, twice or more. */
static void note_find(const Hunt *hunt, Worker *worker, const Graph *graph) {
  char *text = canonical_graph6(graph, NULL);
  const Find *known = text ? finds_lookup(&hunt->known, text) : NULL;
  if (!text || (known && known->hits < HITS_THAT_MATTER && !finds_add(&worker->finds, text, 0)))
    worker->failed = !out_of_memory(&worker->error);
  else if (!known && !finds_lookup(&worker->finds, text))
    report_obstruction(worker, graph);
  free(text);
}

/* The order of the parent is drawn first, the larger of two, so that no order crowds out the rest.
 */
static void work(const void *data, Worker *worker, int round, long unit) {
  const Hunt *hunt = data;
  gsl_rng *random = random_new(hunt->seed, (uint64_t)round * ROUND_UNITS + (uint64_t)unit);
  if (!random)
    worker->failed = !out_of_memory(&worker->error);
  SmallRows parent_rows, rows;
  Graph parent, result;
  for (long move = 0; move < unit_moves(round) && !worker->failed && !stop_requested(); move++) {
    int order = random_bit(random, hunt->orders), second = random_bit(random, hunt->orders);
    const Strings *parents = &hunt->parents[order > second ? order : second];
    const char *text = parents->at[random_below(random, (int)parents->count)];
    graph6_decode_small(text, strlen(text), parent_rows, &parent);
    graph_colour(&parent);
    worker->counts.of[COUNT_GRAPHS]++;
    if (make_move(worker, random, &parent, rows, &result) && result.order <= hunt->max_order)
      note_find(hunt, worker, &result);
  }
  gsl_rng_free(random);
}

static bool learn(Hunt *hunt, const Find *find, int hits) {
  Find *own = finds_add(&hunt->known, find->graph6, 0);
  if (own && hits > own->hits)
    own->hits = hits;
  return own != NULL;
}

static bool list_parents(Hunt *hunt) {
  finds_sort(&hunt->known);
  for (int order = 0; order <= HUNT_MAX_ORDER; order++)
    hunt->parents[order].count = 0;
  for (size_t i = 0; i < hunt->known.list.count; i++) {
    const Find *find = &hunt->known.list.at[i];
    if (find->order < HUNT_MIN_ORDER || find->order > HUNT_MAX_ORDER)
      continue;
    if (!array_push(&hunt->parents[find->order], find->graph6))
      return false;
    hunt->orders |= bit(find->order);
  }
  return true;
}

/* A round that was cut short has finds in the ledger, which its other units must not see. */
static bool prepare_round(Hunt *hunt, const Ledger *ledger, int round) {
  for (size_t i = 0; i < ledger->finds.list.count; i++) {
    const Find *find = &ledger->finds.list.at[i];
    if (find->pass < round && !learn(hunt, find, find->hits))
      return false;
  }
  return list_parents(hunt);
}

/* A graph with a self-coupled component is no parent, as no move leads anywhere from it. */
static bool learn_start(Hunt *hunt, const Start *start, Error *error) {
  Worker worker = {0};
  bool done = true;
  for (size_t i = 0; i < start->graphs.list.count && done; i++) {
    const Find *find = &start->graphs.list.at[i];
    SmallRows rows;
    Graph graph;
    if (find->order <= hunt->max_order &&
        graph6_decode_small(find->graph6, strlen(find->graph6), rows, &graph) &&
        graph_colour(&graph) && !is_self_coupled(&worker, &graph))
      done = learn(hunt, find, 0);
    done = (done && !worker.failed) || out_of_memory(error);
  }
  worker_free(&worker);
  return done;
}

static void run_rounds(Run *run, Hunt *hunt, const HuntPlan *plan) {
  const Ledger *ledger = &run->folder.ledger;
  long moves_left = plan->moves;
  if (!plan->moves)
    run->deadline = wall_seconds() + plan->seconds;
  for (int round = 1; round <= MAX_PASSES && (!plan->moves || moves_left > 0); round++) {
    long limit = plan->moves ? (moves_left - 1) / unit_moves(round) + 1 : ROUND_UNITS;
    moves_left -= ROUND_UNITS * unit_moves(round);
    if (is_whole(ledger_pass(ledger, round)))
      continue;
    if (!prepare_round(hunt, ledger, round)) {
      run->failed = !out_of_memory(&run->error);
      return;
    }
    if (!run_passes(run, &(Engine){hunt, units, work}, round, round, limit))
      return;
  }
}

bool hunt(const Request *request, const HuntPlan *plan, Error *error) {
  if (request->max_order < HUNT_MIN_ORDER || request->max_order > HUNT_MAX_ORDER)
    return reject(error, "a hunt supports orders from %d to %d", HUNT_MIN_ORDER, HUNT_MAX_ORDER);
  Hunt state = {.seed = plan->seed, .max_order = request->max_order};
  Start start = {0};
  bool done =
      start_gather(&start, request, plan->from, error) && learn_start(&state, &start, error);
  if (done) {
    json_t *settings = run_settings(request, ENGINE_HUNT);
    json_put(&settings, "numbering", json_integer(NUMBERING));
    json_put(&settings, "max_order", json_integer(request->max_order));
    json_put(&settings, "seed", json_integer((json_int_t)plan->seed));
    json_put(&settings, "from", json_hash(start.fingerprint));
    Run run;
    if (run_begin(&run, request, settings, NULL) &&
        !(run.failed = plan->from && !start_keep(&start, request->out, &run.error))) {
      run_rounds(&run, &state, plan);
      run_reached_end(&run, json_object());
    }
    done = run_finish(&run, error);
  }
  finds_free(&start.graphs);
  finds_free(&state.known);
  for (int order = 0; order <= HUNT_MAX_ORDER; order++)
    free(state.parents[order].at);
  return done;
}
