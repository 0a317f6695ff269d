/* The three result files, and the table that a run ends with. */
#ifndef IBIG_PUBLISH_H
#define IBIG_PUBLISH_H

#include "run/manifest.h"
#include "run/run.h"

/* Replaces the files, the manifest last. After a signal it spends at most half a second more, and
 * leaves them as they were if that is too little. `summary` is zeroed, or NULL. */
bool publish(Folder *folder, const Request *request, Summary *summary, Error *error);

/* summary.c */
void summary_print(const Summary *summary, const Folder *folder, FILE *out);

#endif
