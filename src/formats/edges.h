/* Where the edges stand in a table, and what its further columns mean. */
#ifndef IBIG_EDGES_H
#define IBIG_EDGES_H

#include "formats/listing.h"

typedef struct {
  size_t top;        /* the first edge */
  int first, second; /* the columns of its ends */
  bool header;
  bool is_stacked; /* by pandas from a matrix, so that a 0 is no edge */
  int decider;     /* the column of weights, or of yes and no */
  bool by_marks, blank_is_no;
} Layout;

/* Whether a row names the two ends of an edge, as in "source,target", and in which columns. */
bool is_edge_header(const Table *table, size_t row, int *first, int *second);
bool is_edge_attribute(const char *heading);

bool find_layout(Reader *reader, Layout *layout, Error *error);
void find_decider(Reader *reader, Layout *layout);
const char *heading(const Table *table, Layout layout, int column);
bool is_weight(const char *heading);

#endif
