/* One move of a hunt: enlarge an obstruction, and shrink the result to another. */
#ifndef IBIG_MOVE_H
#define IBIG_MOVE_H

#include "hunt/hunt.h"
#include "make/random.h"

/* Whether the pair digraph of a coloured graph has a self-coupled component. */
bool is_self_coupled(Worker *worker, const Graph *graph);

/* `parent` is a coloured obstruction without one. True if the move ends in an obstruction, which is
 * then left in `result` and `rows`. */
bool make_move(Worker *worker, gsl_rng *random, const Graph *parent, SmallRows rows, Graph *result);

#endif
