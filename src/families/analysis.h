/* The full record of a graph: its answer, what the paper's algorithm met, and its families. */
#ifndef IBIG_ANALYSIS_H
#define IBIG_ANALYSIS_H

#include "certificate/record.h"

enum { MAX_ANALYSIS_ORDER = 2500 }; /* a record of minimality grows with the square of the order */

/* For an undirected subject and its answer. An obstruction gets a catalogue record, which depends
 * on nothing but the labelled graph. */
json_t *analysis_record(Paper *paper, const Subject *subject, const Answer *answer, Error *error);

/* The same for a graph given as graph6, which must be an obstruction. */
json_t *catalogue_record(Paper *paper, const char *graph6, Error *error);

typedef struct {
  char text[24];
} Identifier;
Identifier obstruction_id(int order, const char *canonical);

#endif
