/* A series has a fixed part, and k copies of a block in a row. Two copies are joined by their
 * distance, 1 or more, and a copy to the fixed part by whether it is the first, the last or
 * between. So the member with three blocks describes them all. */
#ifndef IBIG_SERIES_H
#define IBIG_SERIES_H

#include "base/error.h"
#include "base/json.h"
#include "graph/graph.h"

typedef struct {
  int fixed, period; /* the numbers of vertices */
  int first_blocks;  /* in member 1: 2 or more */
  SmallRows rows;    /* of the member with three blocks: the fixed part, and then block by block */
} Series;

static inline int series_order(const Series *series, int blocks) {
  return series->fixed + blocks * series->period;
}

/* A new graph, not coloured, labelled as above. False without memory. */
bool make_series_member(const Series *series, int blocks, Graph *graph);

/* Reads `period`, `first_order` and `three_blocks` of a line of series.jsonl. */
bool series_from(const json_t *record, Series *series, Error *error);

#endif
