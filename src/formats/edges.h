/* Where the edges stand in a table, and what its further columns mean. */
#ifndef IBIG_EDGES_H
#define IBIG_EDGES_H

#include "formats/formats.h"

typedef struct {
  size_t top;        /* the first edge */
  int first, second; /* the columns of its ends */
  bool header;
  int decider; /* the column of weights, or of yes and no */
  bool by_marks, blank_is_no;
} Layout;

bool find_layout(const Table *table, Choice header, Layout *layout, Error *error);
void find_decider(Reader *reader, Layout *layout);
const char *heading(const Table *table, Layout layout, int column);
bool check_hyphens(const Table *table, Error *error);
bool is_weight(const char *heading);

#endif
