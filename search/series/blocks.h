/* Finding series: three blocks in an obstruction, and other fixed parts for the same blocks. */
#ifndef IBIG_BLOCKS_H
#define IBIG_BLOCKS_H

#include "families/series.h"
#include "run/worker.h"

typedef ARRAY(Series) SeriesList;

/* Both append series whose members with 3, 4 and 5 blocks are obstructions. They set `failed`. */
void find_blocks(Worker *worker, const Graph *graph, SeriesList *found);
void vary_fixed_part(Worker *worker, const Series *series, long moves, unsigned long seed,
                     SeriesList *found);

#endif
