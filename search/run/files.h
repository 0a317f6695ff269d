/* Files that appear whole or not at all. */
#ifndef IBIG_FILES_H
#define IBIG_FILES_H

#include "base/error.h"

#include <stdio.h>

enum { PATH_ROOM = 4096 };

typedef struct {
  char text[PATH_ROOM];
} Path;

/* Empty, and so of no use to any call, if it would be too long. */
Path path_in(const char *folder, const char *name);

bool same_folder(const char *first, const char *second);

/* For reading. A pipe or a device in a file's place would never end, and is refused. */
FILE *open_regular(const char *path);
const char *open_fault(void); /* why it has just failed */

/* Written under a temporary name, and renamed once it is on the disk. */
typedef struct {
  FILE *out;
  Path path, temporary;
} Draft;

#define DRAFT_SUFFIX ".part"

bool draft_open(Draft *draft, const char *folder, const char *name, Error *error);
bool draft_flush(Draft *draft, Error *error);
bool draft_commit(Draft *draft, Error *error);

/* Does nothing to a zeroed or committed draft. */
void draft_discard(Draft *draft);

/* Reports errno for a file. */
bool cannot(const char *verb, const char *path, Error *error);

#endif
