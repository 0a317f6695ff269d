/* Checking lemmas by unit propagation, in order to drop those that do not hold or are not needed.
 */
#ifndef IBIG_LEMMAS_H
#define IBIG_LEMMAS_H

#include "sat/sat.h"

/* Adds to the solver those of the candidates that follow, in turn, from its axioms and lemmas. */
bool adopt_lemmas(Sat *sat, const Clauses *candidates, Error *error);

/* For clauses that the solver has found unsatisfiable. Checks that, and sets `used` for each axiom
 * and then each lemma that the proof needs. */
bool find_used_clauses(const Sat *sat, bool *used, Error *error);

#endif
