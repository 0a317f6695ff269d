#ifndef IBIG_START_H
#define IBIG_START_H

#include "hunt/hunt.h"

#define START_FILE "from.g6"

typedef struct {
  Finds graphs; /* sorted */
  uint64_t fingerprint;
} Start;

/* The graphs of a result folder, or of a file, into an empty set. */
bool read_obstructions(const char *path, Worker *worker, Finds *graphs, Error *error);

/* Fills a zeroed start with the smallest exobiclique, and with `from` unless that is NULL. */
bool start_gather(Start *start, const Request *request, const char *from, Error *error);

/* Leaves a copy in the hunt's folder, unless one is there. */
bool start_keep(const Start *start, const char *out, Error *error);

#endif
