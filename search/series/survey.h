/* The series among a folder's graphs. docs/structure.md explains them. */
#ifndef IBIG_SURVEY_H
#define IBIG_SURVEY_H

#include "run/run.h"

#define SERIES_FILE "series.jsonl"

typedef struct {
  const char *from; /* a further folder or file to look in, or NULL */
  long moves;       /* on the fixed part, for each block */
  unsigned long seed;
} SeriesPlan;

/* Writes the series of the request's folder, each checked through its largest order, and a table.
 */
bool write_series(const Request *request, const SeriesPlan *plan, FILE *table, Error *error);

#endif
