/* Joining the shards of a search, and any hunts or filtered streams, in one folder. */
#ifndef IBIG_MERGE_H
#define IBIG_MERGE_H

#include "run/run.h"

/* Each unit counts once, however often it is given. If the pieces leave part of the search undone,
 * the folder is still written, claims no more than is covered, and the error names the shards. */
bool merge_folders(Request *request, char *const *paths, int count, Error *error);

#endif
