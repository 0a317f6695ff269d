/* One move of a hunt: enlarge an obstruction, and shrink the result to another. */
#ifndef IBIG_MOVE_H
#define IBIG_MOVE_H

#include "hunt/hunt.h"
#include "make/random.h"

/* `parent` is a coloured obstruction without a self-coupled component. True if the move ends in an
 * obstruction, which is then left in `result` and `rows`. */
bool make_move(Worker *worker, gsl_rng *random, const Graph *parent, SmallRows rows, Graph *result);

#endif
