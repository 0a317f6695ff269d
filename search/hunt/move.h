/* One move of a hunt: enlarge an obstruction, and shrink the result to another. */
#ifndef IBIG_MOVE_H
#define IBIG_MOVE_H

#include "hunt/hunt.h"
#include "make/random.h"

/* `parent` is a coloured obstruction without a self-coupled component. True if the move ends in an
 * obstruction, which is then left in `result` and `rows`. */
bool make_move(Worker *worker, gsl_rng *random, const Graph *parent, SmallRows rows, Graph *result);

/* The same, but it leaves the enlarged graph, and returns the obstruction's vertices in it, or
 * none. The parent keeps its labels, and its `spared` vertices are the last to be deleted. */
Word move_within(Worker *worker, gsl_rng *random, const Graph *parent, Word spared, SmallRows rows,
                 Graph *graph);

#endif
