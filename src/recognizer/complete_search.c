/* The recognizer's second half. Recognition is NP-complete, so the polynomial stages cannot settle
 * every graph, and what they leave takes a search. Case splits come first, as their refutations can
 * be read. They learn nothing, so after a few of them the SAT solver takes over. */
#include "recognizer/workspace.h"

#include <limits.h>

/* A split costs several decisions, so a large graph gets fewer. Where the stages have met a
 * circuit, a refutation is near. */
static long splits_allowed(const Workspace *work, Verdict verdict) {
  enum { SPLITS_TIMES_PAIRS = 1 << 18, SPLITS_AFTER_A_CIRCUIT = 16 };
  if (work->solver_only)
    return 0;
  long n = work->pairs.n, allowed = SPLITS_TIMES_PAIRS / (n * n + 1);
  if (verdict != IS_INTERVAL)
    return allowed + SPLITS_AFTER_A_CIRCUIT;
  return is_known_to_be_hard(work) ? 0 : allowed;
}

/* The solver wants a guess at the ordering. A completion that got stuck has left one. */
static void guess_ordering(Result *result) {
  for (size_t i = 0; i < result->ordering.count; i++)
    result->ordering.at[i] = (int)i;
}

bool complete_search(Workspace *work, Verdict verdict, Result *result, bool *refuted,
                     Error *error) {
  if (verdict != IS_INTERVAL || work->solver_only || is_known_to_be_hard(work))
    guess_ordering(result);
  Outcome outcome = GAVE_UP;
  long allowed = splits_allowed(work, verdict);
  Pair stuck = work->pairs.stuck;
  if (allowed && !search_by_splits(work, verdict, allowed, result, &outcome, error))
    return false;
  if (outcome == GAVE_UP && sat_is_built_in() && !search_by_solver(work, result, &outcome, error))
    return false;
  if (outcome == GAVE_UP) {
    if (work->watch)
      work->watch->slow_because = sat_is_built_in()
                                      ? "its formula is too large for the SAT solver"
                                      : "ibig was built without the SAT solver CaDiCaL";
    work->pairs.stuck = stuck;
    if (!search_by_splits(work, verdict, LONG_MAX, result, &outcome, error))
      return false;
  }
  *refuted = outcome == REFUTED;
  return proof_fits(&result->proof, error);
}
