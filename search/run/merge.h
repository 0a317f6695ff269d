/* Joining the shards of a search, and any hunts or filtered streams, in one folder. */
#ifndef IBIG_MERGE_H
#define IBIG_MERGE_H

#include "run/run.h"

/* Each unit counts once, however often it is given. If the pieces leave part of the search undone,
 * the folder is still written, claims no more than is covered, and the error names the shards. */
bool merge_folders(Request *request, char *const *paths, int count, Error *error);

/* gaps.c. Both add to `gaps` a description of what is lacking, and fail only without memory. */

/* Lists the shards of which nothing was given. */
json_t *search_gaps(const Ledger *merged, int max_order, int shards, const Ledger *pieces,
                    int count, Error *gaps);
bool stream_gaps(const Ledger *merged, Error *gaps);

#endif
