#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_set(Error *error, ErrorKind kind, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  error->kind = kind;
  vsnprintf(error->text, sizeof error->text, format, arguments);
  va_end(arguments);
}

void error_locate(Error *error, const char *format, ...) {
  char place[sizeof error->text / 2];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(place, sizeof place, format, arguments);
  va_end(arguments);
  Error cause = *error;
  error_set(error, cause.kind, "%s: %s", place, cause.text);
}
