/* Errors are returned, never printed. A function that takes an Error returns false, or NULL, after
 * filling it in. One that takes none can fail only for lack of memory. */
#ifndef IBIG_ERROR_H
#define IBIG_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

/* From ERROR_INPUT on, the fault lies with what was asked for. */
typedef enum {
  ERROR_NONE,
  ERROR_FAILURE,
  ERROR_MEMORY,
  ERROR_BUSY,
  ERROR_STOPPED, /* by a watch */
  ERROR_INPUT,
  ERROR_LIMIT
} ErrorKind;

typedef struct {
  ErrorKind kind;
  char text[1024];
} Error;

void error_set(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3);

/* Puts a place, such as a file and a line, in front of the text. */
void error_locate(Error *error, const char *format, ...) PRINTF_LIKE(2);

static inline bool error_raised(void) {
  return false;
}

#define failure(error, ...) (error_set(error, ERROR_FAILURE, __VA_ARGS__), error_raised())
#define reject(error, ...) (error_set(error, ERROR_INPUT, __VA_ARGS__), error_raised())
#define out_of_memory(error) (error_set(error, ERROR_MEMORY, "out of memory"), error_raised())
#define too_large(error, ...) (error_set(error, ERROR_LIMIT, __VA_ARGS__), error_raised())

#endif
