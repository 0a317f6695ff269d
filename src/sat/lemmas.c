/* A lemma holds if its negation propagates to a conflict. The solver does not say which clauses
 * that takes, so the proof is checked backwards, as in Heule, Hunt and Wetzler's drat-trim: the
 * last conflict marks the clauses that it used, and each marked lemma is checked, and marks more.
 * Marked clauses propagate first, which keeps their number small. */
#include "sat/lemmas.h"

#include <assert.h>

/* Each clause is watched in one of two tiers, until the backward pass has gone by it. */
typedef enum { USED, UNUSED, TIERS, RETIRED = TIERS } Tier;

enum { NO_CLAUSE = -1 };

typedef struct {
  size_t start; /* of its literals; the first two are watched */
  Tier tier;
  int height; /* of the trail before it came */
} Clause;

typedef struct {
  int clause;
  int blocker; /* while this literal is true, the clause need not be looked at */
} Watcher;
typedef ARRAY(Watcher) Watchers;

typedef struct {
  int true_literal; /* or 0 */
  int reason;       /* the clause that made it true, or NO_CLAUSE for an assumption */
  bool explained;   /* whether all behind it is marked */
  Watchers watchers[2][TIERS];
} Variable;

typedef struct {
  int variable_count;
  Variable *variables;
  Clauses store;
  ARRAY(Clause) clauses;
  int *trail, height; /* the true literals */
  int propagated[TIERS];
  int conflict; /* a clause that is false, or NO_CLAUSE */
  IntList unexplained;
  bool exhausted; /* memory ran out, and the rest is void */
} Propagator;

static inline Variable *variable_of(const Propagator *propagator, int literal) {
  return &propagator->variables[abs(literal)];
}

static inline bool is_true(const Propagator *propagator, int literal) {
  return variable_of(propagator, literal)->true_literal == literal;
}

static inline int *literals_of(const Propagator *propagator, int clause) {
  return propagator->store.literals.at + propagator->clauses.at[clause].start;
}

static inline void swap(int *a, int *b) {
  int first = *a;
  *a = *b;
  *b = first;
}

static void assign(Propagator *propagator, int literal, int reason) {
  Variable *variable = variable_of(propagator, literal);
  variable->true_literal = literal;
  variable->reason = reason;
  variable->explained = false;
  propagator->trail[propagator->height++] = literal;
}

/* Goes back to a height at which everything was propagated. */
static void backtrack(Propagator *propagator, int height) {
  while (propagator->height > height)
    variable_of(propagator, propagator->trail[--propagator->height])->true_literal = 0;
  propagator->propagated[USED] = propagator->propagated[UNUSED] = height;
  propagator->conflict = NO_CLAUSE;
}

static void watch(Propagator *propagator, int clause, int position) {
  const int *literals = literals_of(propagator, clause);
  int literal = literals[position];
  Tier tier = propagator->clauses.at[clause].tier;
  Watchers *watchers = &variable_of(propagator, literal)->watchers[literal < 0][tier];
  propagator->exhausted |= !array_push(watchers, (Watcher){clause, literals[!position]});
}

static void watch_clause(Propagator *propagator, int clause) {
  const int *literals = literals_of(propagator, clause);
  if (literals[0] && literals[1]) {
    watch(propagator, clause, 0);
    watch(propagator, clause, 1);
  }
}

/* For a clause that can be true by its first literal only. */
static void imply_first(Propagator *propagator, int clause) {
  int first = literals_of(propagator, clause)[0];
  if (!first || is_true(propagator, -first))
    propagator->conflict = clause;
  else if (!is_true(propagator, first))
    assign(propagator, first, clause);
}

/* A watched literal has become false. Returns whether the watcher stays with it. */
static bool visit(Propagator *propagator, Watcher *watcher, int literal, Tier tier) {
  assert(propagator->clauses.at); /* it holds the watched clause */
  if (propagator->clauses.at[watcher->clause].tier != tier)
    return false;
  int *literals = literals_of(propagator, watcher->clause);
  if (literals[0] == literal)
    swap(&literals[0], &literals[1]);
  watcher->blocker = literals[0];
  if (is_true(propagator, literals[0]))
    return true;
  for (int *other = literals + 2; *other; other++)
    if (!is_true(propagator, -*other)) {
      swap(&literals[1], other);
      watch(propagator, watcher->clause, 1);
      return false;
    }
  imply_first(propagator, watcher->clause);
  return true;
}

static void propagate(Propagator *propagator) {
  while (propagator->conflict == NO_CLAUSE && propagator->propagated[UNUSED] < propagator->height) {
    Tier tier = propagator->propagated[USED] < propagator->height ? USED : UNUSED;
    int literal = -propagator->trail[propagator->propagated[tier]++];
    Watchers *watchers = &variable_of(propagator, literal)->watchers[literal < 0][tier];
    size_t kept = 0;
    for (size_t i = 0; i < watchers->count; i++) {
      Watcher watcher = watchers->at[i];
      bool is_idle = propagator->conflict != NO_CLAUSE || is_true(propagator, watcher.blocker);
      if (is_idle || visit(propagator, &watcher, literal, tier))
        watchers->at[kept++] = watcher;
    }
    watchers->count = kept;
  }
}

static void add_clause(Propagator *propagator, const int *given) {
  int clause = (int)propagator->clauses.count;
  Clause header = {propagator->store.literals.count, UNUSED, propagator->height};
  if (!clauses_push(&propagator->store, given) || !array_push(&propagator->clauses, header)) {
    propagator->exhausted = true;
    return;
  }
  int *literals = literals_of(propagator, clause), not_false = 0;
  for (int *literal = literals; *literal; literal++)
    if (!is_true(propagator, -*literal))
      swap(&literals[not_false++], literal);
  watch_clause(propagator, clause);
  if (not_false < 2)
    imply_first(propagator, clause);
  propagate(propagator);
}

static bool goes_on(const Propagator *propagator) {
  return propagator->conflict == NO_CLAUSE && !propagator->exhausted;
}

/* Takes in the solver's axioms and lemmas, up to the first conflict. */
static bool load(Propagator *propagator, const Sat *sat, Error *error) {
  *propagator = (Propagator){.variable_count = sat->variables,
                             .variables = allocate(sat->variables + 1, sizeof(Variable)),
                             .trail = allocate(sat->variables, sizeof(int)),
                             .conflict = NO_CLAUSE};
  if (!propagator->variables || !propagator->trail)
    return out_of_memory(error);
  const Clauses *lists[] = {&sat->axioms, &sat->lemmas};
  for (int i = 0; i < COUNT_OF(lists); i++) {
    size_t at = 0;
    for (const int *clause; goes_on(propagator) && (clause = clauses_next(lists[i], &at));) {
      add_clause(propagator, clause);
      if (propagator->clauses.count % 4096 == 0 && !watch_allows(sat->watch, error))
        return false;
    }
  }
  return !propagator->exhausted || out_of_memory(error);
}

static void propagator_free(Propagator *propagator) {
  for (int v = 1; propagator->variables && v <= propagator->variable_count; v++)
    for (int i = 0; i < 2 * TIERS; i++)
      free(propagator->variables[v].watchers[i / TIERS][i % TIERS].at);
  free(propagator->variables);
  free(propagator->store.literals.at);
  free(propagator->clauses.at);
  free(propagator->trail);
  free(propagator->unexplained.at);
}

/* Assumes that a lemma is false, and returns the clause that then is false too, if any is. The
 * reason of a literal that is true already serves as well. */
static int refute_negation(Propagator *propagator, const int *lemma) {
  for (const int *literal = lemma; *literal; literal++)
    if (is_true(propagator, *literal))
      return variable_of(propagator, *literal)->reason;
  for (const int *literal = lemma; *literal; literal++)
    if (!is_true(propagator, -*literal))
      assign(propagator, -*literal, NO_CLAUSE);
  propagate(propagator);
  return propagator->conflict;
}

bool adopt_lemmas(Sat *sat, const Clauses *candidates, Error *error) {
  Propagator propagator;
  bool done = load(&propagator, sat, error);
  size_t at = 0;
  for (const int *lemma; done && goes_on(&propagator) && (lemma = clauses_next(candidates, &at));) {
    int height = propagator.height;
    bool holds = refute_negation(&propagator, lemma) != NO_CLAUSE;
    backtrack(&propagator, height);
    if (holds) {
      add_clause(&propagator, lemma);
      sat_add_lemma(sat, lemma);
    }
    done = watch_allows(sat->watch, error);
  }
  done = done && (!propagator.exhausted || out_of_memory(error));
  propagator_free(&propagator);
  return done;
}

/* Marks a clause, the reasons of its literals, their reasons, and so on. */
static void mark_behind(Propagator *propagator, int conflict, bool *used) {
  IntList *unexplained = &propagator->unexplained;
  propagator->exhausted |= !array_push(unexplained, conflict);
  while (unexplained->count) {
    int clause = unexplained->at[--unexplained->count];
    if (!used[clause]) {
      used[clause] = true;
      propagator->clauses.at[clause].tier = USED;
      watch_clause(propagator, clause);
    }
    for (const int *literal = literals_of(propagator, clause); *literal; literal++) {
      Variable *variable = variable_of(propagator, *literal);
      if (!variable->explained && variable->reason != NO_CLAUSE)
        propagator->exhausted |= !array_push(unexplained, variable->reason);
      variable->explained = true;
    }
  }
}

static bool mark_conflict(Propagator *propagator, int conflict, bool *used, Error *error) {
  if (conflict != NO_CLAUSE)
    mark_behind(propagator, conflict, used);
  if (propagator->exhausted)
    return out_of_memory(error);
  return conflict != NO_CLAUSE ||
         failure(error, "internal error: the SAT solver's proof does not hold");
}

bool find_used_clauses(const Sat *sat, bool *used, Error *error) {
  Propagator propagator;
  bool done =
      load(&propagator, sat, error) && mark_conflict(&propagator, propagator.conflict, used, error);
  for (int lemma = (int)propagator.clauses.count - 1; done && lemma >= (int)sat->axioms.count;
       lemma--) {
    propagator.clauses.at[lemma].tier = RETIRED;
    backtrack(&propagator, propagator.clauses.at[lemma].height);
    if (!used[lemma])
      continue;
    int conflict = refute_negation(&propagator, literals_of(&propagator, lemma));
    done = mark_conflict(&propagator, conflict, used, error) && watch_allows(sat->watch, error);
    if (sat->watch)
      sat->watch->search = (Headway){"lemmas left to check", lemma - (long)sat->axioms.count};
  }
  propagator_free(&propagator);
  return done;
}
