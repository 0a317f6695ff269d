/* The pairs that D leaves open, as the variables of a SAT formula. The pairs of a strong component
 * force each other, so they share one variable, and their couple is its negation. */
#ifndef IBIG_ENCODING_H
#define IBIG_ENCODING_H

#include "recognizer/pairs.h"
#include "sat/sat.h"

#include <limits.h>

/* The literal of a pair in D. Its reverse has the negative. */
enum { LITERAL_TRUE = INT_MAX };

/* Zeroed, it is ready for encoding_free. */
typedef struct {
  Pairs *pairs;      /* D is an envelope without a circuit, and stays as it is */
  Word *open;        /* a row for each u: the v for which D holds neither (u, v) nor (v, u) */
  int *first;        /* for each word of `open`, the number of open pairs before it */
  int *literals;     /* for each open pair */
  PairList meanings; /* for each variable from 1 on, a pair that it stands for */
  PairList pending;
} Encoding;

/* A variable is true if it agrees with `position`, a guess at each vertex's place. Failures are
 * left in the solver's `trouble`. */
void encode_open_pairs(Encoding *encoding, Pairs *pairs, const int *position, Sat *sat);
void encoding_free(Encoding *encoding);

static inline int variable_count(const Encoding *encoding) {
  return (int)encoding->meanings.count - 1;
}

int literal_of(const Encoding *encoding, Pair pair);

static inline Pair meaning_of(const Encoding *encoding, int literal) {
  Pair pair = encoding->meanings.at[abs(literal)];
  return literal > 0 ? pair : reverse(pair);
}

/* Writes the clause that some pairs do not all hold, with its closing 0. False if that is so in any
 * case. */
bool forbidding_clause(const Encoding *encoding, const Pair *pairs, size_t count, int *clause);

/* Tells the solver the arcs of the pair digraph. */
void add_forcing_clauses(const Encoding *encoding, Sat *sat);

/* Fills a matrix with D and with the open pairs that the values make true. */
void decode_values(const Encoding *encoding, const bool *values, Word *matrix);

#endif
