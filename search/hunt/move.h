/* One move of a hunt: change an obstruction a little, and shrink the result to an obstruction. */
#ifndef IBIG_MOVE_H
#define IBIG_MOVE_H

#include "hunt/hunt.h"
#include "make/random.h"

/* `parent` is coloured, with room for three more vertices in a word. True if the move ends in an
 * obstruction, which is then left in `result` and `rows`. */
bool make_move(Worker *worker, gsl_rng *random, const Graph *parent, SmallRows rows, Graph *result);

#endif
