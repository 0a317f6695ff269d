/* The complete search by a SAT solver, for graphs that need more than a few case splits.
 *
 * One non-edge is directed by mirroring, and its envelope decides most pairs. The solver gets the
 * others, with the arcs of the pair digraph. It is not told transitivity, which would take up to
 * n^3 / 3 clauses. Instead, each solution that is no linear order is shown some of its triangles
 * u < v < w < u, and the solver goes on. It ends with an ordering, or with lemmas that refute. */
#include "recognizer/workspace.h"

#include "base/hash.h"
#include "sat/lemmas.h"

enum {
  TRIANGLES_PER_PAIR = 2,    /* in one round */
  TRIANGLES_PER_VERTEX = 16, /* in one round */
  RECENT_CLAUSES = 1 << 14
};

void solving_free(Solving *solving) {
  sat_free(&solving->sat);
  encoding_free(&solving->encoding);
  free(solving->values);
  free(solving->tournament);
  free(solving->recent);
  free(solving->triangles.at);
  *solving = (Solving){0};
}

/* A non-edge in the largest component, so that its envelope decides much. */
static bool find_mirror(Pairs *pairs, Pair *mirror) {
  unsigned largest = 0;
  pairs_empty(pairs);
  for (int u = 0; u < pairs->n; u++)
    FOR_EACH_MEMBER (v, row_of(pairs, pairs->seeds, u), pairs->words) {
      unsigned start = pairs->tail;
      add_out_section(pairs, (Pair){u, v});
      if (pairs->tail - start > largest) {
        largest = pairs->tail - start;
        *mirror = as_zero(pairs, (Pair){u, v});
      }
    }
  return largest > 0;
}

/* Whether most pairs of D lead from a lesser number to a greater. */
static bool runs_upwards(const Pairs *pairs) {
  long balance = 0;
  for (int u = 0; u < pairs->n; u++)
    for (int k = 0; k < pairs->words; k++) {
      Word lesser = first_bits(u - k * WORD_BITS), later = chosen(pairs, u)[k];
      balance += count_bits(later & ~lesser) - count_bits(later & lesser);
    }
  return balance >= 0;
}

/* Starts the proof, and makes D the envelope of its first step. That step is turned to follow the
 * numbers of the vertices. It then runs the same way in like subgraphs, and their lemmas fit. */
static bool assume_mirror(Workspace *work, Proof *proof, bool *consistent) {
  Pairs *pairs = &work->pairs;
  Pair mirror;
  bool found = find_mirror(pairs, &mirror);
  pairs_empty(pairs);
  if (found)
    add_out_section(pairs, mirror);
  if (found && !runs_upwards(pairs)) {
    pairs_empty(pairs);
    add_out_section(pairs, mirror = reverse(mirror));
  }
  *consistent = stages_of(work)->take_envelope(pairs);
  proof->count = 0;
  return !found || array_push(proof, (Step){STEP_MIRROR, mirror, -1});
}

/* Turns the stages' best attempt at an ordering into positions, mirrored if need be. */
static const int *guess_positions(Pairs *pairs, const int *ordering, const Proof *proof) {
  int *position = pairs->scratch;
  for (int i = 0; i < pairs->n; i++)
    position[ordering[i]] = i;
  if (proof->count && position[proof->at[0].pair.u] > position[proof->at[0].pair.v])
    for (int v = 0; v < pairs->n; v++)
      position[v] = pairs->n - 1 - position[v];
  return position;
}

/* Many triangles give one clause, as components share variables. Returns whether this is a new one.
 */
static bool forbid_triangle(Solving *solving, Step triangle) {
  int u = triangle.pair.u, v = triangle.pair.v, w = triangle.via, clause[4];
  if (!forbidding_clause(&solving->encoding, (Pair[]){{u, w}, {w, v}, {v, u}}, 3, clause))
    return false;
  uint64_t hash = 1;
  for (const int *literal = clause; *literal; literal++)
    hash += hash_mix((uint64_t)*literal);
  uint64_t *recent = &solving->recent[hash % RECENT_CLAUSES];
  if (*recent == hash)
    return false;
  *recent = hash;
  sat_add_axiom(&solving->sat, clause);
  if (!array_push(&solving->triangles, triangle))
    solving->sat.trouble = ERROR_MEMORY;
  return true;
}

/* Lists the vertices by their number of successors, most first. */
static void sort_by_score(const Solving *solving, int *ordering) {
  const Pairs *pairs = solving->encoding.pairs;
  for (int v = 0; v < pairs->n; v++) {
    int score = set_size(row_of(pairs, solving->tournament, v), pairs->words);
    ordering[v] = (pairs->n - score) * MAX_ORDER + v;
  }
  sort_ints(ordering, (size_t)pairs->n);
  for (int i = 0; i < pairs->n; i++)
    ordering[i] %= MAX_ORDER;
}

/* For a pair u < v where v has no fewer successors than u. Then some w has v < w < u. */
static int forbid_triangles_on(Solving *solving, int u, int v) {
  const Pairs *pairs = solving->encoding.pairs;
  const Word *after_u = row_of(pairs, solving->tournament, u),
             *after_v = row_of(pairs, solving->tournament, v);
  int seen = 0, added = 0;
  for (int k = 0; k < pairs->words; k++)
    FOR_EACH_IN_WORD (w, after_v[k] & ~after_u[k], k) {
      added += forbid_triangle(solving, (Step){STEP_TRANS, {u, w}, v});
      if (++seen == TRIANGLES_PER_PAIR)
        return added;
    }
  return added;
}

/* Returns whether the solution is a linear order. If so it is `ordering`, and if not, the solver
 * has been told of some triangles. */
static bool is_transitive(Solving *solving, int *ordering) {
  Pairs *pairs = solving->encoding.pairs;
  decode_values(&solving->encoding, solving->values, solving->tournament);
  sort_by_score(solving, ordering);
  Word earlier[MAX_WORDS];
  set_clear(earlier, pairs->words);
  bool transitive = true;
  int room = TRIANGLES_PER_VERTEX * pairs->n;
  for (int i = 0; i < pairs->n && room > 0; i++) {
    int u = ordering[i];
    for (int k = 0; k < pairs->words; k++)
      FOR_EACH_IN_WORD (v, row_of(pairs, solving->tournament, u)[k] & earlier[k], k) {
        transitive = false;
        room -= forbid_triangles_on(solving, u, v);
        pairs_tick(pairs, 1);
      }
    set_add(earlier, u);
  }
  return transitive;
}

/* Offers the lemmas of an earlier refutation to the solver, which takes those that still hold. */
static bool recall_lemmas(Solving *solving, const Proof *earlier, Error *error) {
  Clauses candidates = {0};
  PairList pairs = {0};
  IntList clause = {0};
  bool done = true;
  for (size_t i = 0; i < earlier->count && done; i++) {
    Step step = earlier->at[i];
    if (step.kind != STEP_LEMMA)
      continue;
    done = array_push(&pairs, step.pair) && array_reserve(&clause, pairs.count + 1);
    if (done && step.via == LAST_LINK) {
      if (forbidding_clause(&solving->encoding, pairs.at, pairs.count, clause.at))
        done = clauses_push(&candidates, clause.at);
      pairs.count = 0;
    }
  }
  done = (done || out_of_memory(error)) &&
         (!candidates.count || adopt_lemmas(&solving->sat, &candidates, error));
  free(candidates.literals.at);
  free(pairs.at);
  free(clause.at);
  return done;
}

static bool push_lemma(const Encoding *encoding, const int *clause, Proof *proof) {
  for (; *clause; clause++) {
    Step step = {STEP_LEMMA, meaning_of(encoding, -*clause), clause[1] ? -1 : LAST_LINK};
    if (!array_push(proof, step))
      return false;
  }
  return true;
}

/* Adds the lemmas that are used to the proof, and the triangles that are used to the core. */
static bool write_refutation(Workspace *work, Proof *proof, Error *error) {
  const Solving *solving = &work->solving;
  const Sat *sat = &solving->sat;
  bool *used = allocate((int)(sat->axioms.count + sat->lemmas.count), sizeof *used);
  bool done = used ? find_used_clauses(sat, used, error) : out_of_memory(error);
  size_t first_triangle = sat->axioms.count - solving->triangles.count, at = 0;
  for (size_t i = 0; i < solving->triangles.count && done; i++)
    if (used[first_triangle + i])
      done = array_push(&work->lessons.core, solving->triangles.at[i]) || out_of_memory(error);
  for (size_t i = 0; i < sat->lemmas.count && done; i++) {
    const int *lemma = clauses_next(&sat->lemmas, &at);
    if (used[sat->axioms.count + i])
      done = push_lemma(&solving->encoding, lemma, proof) || out_of_memory(error);
  }
  free(used);
  return done;
}

/* Leaves failures in the solver's `trouble`. */
static void write_formula(Workspace *work, const Result *result) {
  Solving *solving = &work->solving;
  Pairs *pairs = &work->pairs;
  Sat *sat = &solving->sat;
  const int *position = guess_positions(pairs, result->ordering.at, &result->proof);
  encode_open_pairs(&solving->encoding, pairs, position, sat);
  if (sat->trouble)
    return;
  sat_start(sat, variable_count(&solving->encoding), work->watch);
  solving->values = allocate(sat->variables + 1, sizeof(bool));
  solving->tournament = allocate(pairs->n * pairs->words, sizeof(Word));
  solving->recent = allocate(RECENT_CLAUSES, sizeof(uint64_t));
  if (!solving->values || !solving->tournament || !solving->recent)
    sat->trouble = ERROR_MEMORY;
  add_forcing_clauses(&solving->encoding, sat);
  for (size_t i = 0; i < work->lessons.triangles.count && !sat->trouble; i++)
    forbid_triangle(solving, work->lessons.triangles.at[i]);
}

static bool solve(Workspace *work, Result *result, Outcome *outcome, Error *error) {
  Solving *solving = &work->solving;
  write_formula(work, result);
  if (solving->sat.trouble == ERROR_LIMIT) {
    *outcome = GAVE_UP;
    return true;
  }
  if (solving->sat.trouble)
    return out_of_memory(error);
  if (!recall_lemmas(solving, &work->lessons.refutation, error))
    return false;
  size_t recalled = solving->triangles.count;
  bool satisfiable;
  do
    if (!sat_solve(&solving->sat, &satisfiable, solving->values, error))
      return false;
  while (satisfiable && !is_transitive(solving, result->ordering.at));
  for (size_t i = recalled; i < solving->triangles.count; i++)
    if (!array_push(&work->lessons.fresh, solving->triangles.at[i]))
      return out_of_memory(error);
  *outcome = satisfiable ? ORDERED : REFUTED;
  return satisfiable || write_refutation(work, &result->proof, error);
}

bool search_by_solver(Workspace *work, Result *result, Outcome *outcome, Error *error) {
  bool consistent;
  if (!assume_mirror(work, &result->proof, &consistent))
    return out_of_memory(error);
  *outcome = REFUTED;
  bool done = !consistent || solve(work, result, outcome, error);
  solving_free(&work->solving);
  return done;
}
