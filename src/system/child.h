/* Running a program without a shell, and reading its output line by line. */
#ifndef IBIG_CHILD_H
#define IBIG_CHILD_H

#include "base/error.h"

#include <stddef.h>

typedef bool LineSink(void *context, const char *line, size_t length, Error *error);

typedef struct {
  bool not_found;
  char messages[512]; /* the end of its standard error */
  long long microseconds;
} ChildReport;

/* True only if the program ended with status 0 after whole lines that the sink accepted. On any
 * failure, and when a stop is requested, the program is killed and waited for. `input` may be NULL.
 */
bool run_child(char *const *arguments, const char *input, LineSink *sink, void *context,
               ChildReport *report, Error *error);

#endif
