/* Errors are returned, never printed. A function that takes an Error returns false, or NULL, after
 * filling it in. One that takes none can fail only for lack of memory. */
#ifndef IBIG_ERROR_H
#define IBIG_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

/* The values are the exit statuses that the kinds lead to. */
typedef enum { ERROR_NONE = 0, ERROR_FAILURE = 1, ERROR_INPUT = 2 } ErrorKind;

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
#define out_of_memory(error) failure(error, "out of memory")

#endif
