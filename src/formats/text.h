/* The lines of a file, whatever its line ends and byte-order marks, in UTF-8 or UTF-16. */
#ifndef IBIG_TEXT_H
#define IBIG_TEXT_H

#include "base/array.h"
#include "base/error.h"

#include <stdio.h>
#include <string.h>

enum { MAX_LINE_MIB = 64, MAX_TABLE_MIB = 256 };

typedef struct {
  FILE *in;
  const char *name;
  long number; /* of the line in `line` */
  Bytes line;  /* terminated */
  Bytes ahead; /* to be read before the stream: converted text, or lines given back */
  size_t ahead_used;
  bool begun, after_return;
} Text;

void text_free(Text *text);

/* False at the end of the file too, with ERROR_NONE. */
bool text_next(Text *text, Error *error);

/* Puts text back in front of what is still to read. It holds `lines` line ends. */
bool text_unread(Text *text, const char *bytes, size_t length, long lines);

/* Converts bytes to terminated UTF-8. On failure, *good is how many of them were fine. */
bool to_utf8(const char *encoding, const char *bytes, size_t length, Bytes *out, size_t *good);

/* A whole file in UTF-8. Line k is `all.at[k - 1]`. */
typedef struct {
  Bytes bytes;
  ARRAY(char *) all;
} TextLines;

bool lines_read(Text *text, TextLines *lines, Error *error);
void lines_free(TextLines *lines);

#define BLANKS " \t"

static inline char *skip_blanks(const char *text) {
  return (char *)text + strspn(text, BLANKS);
}

static inline size_t trimmed_length(const char *text) {
  size_t length = strlen(text);
  while (length && strchr(BLANKS, text[length - 1]))
    length--;
  return length;
}

/* A rejection that names the file and a line. */
#define reject_at(error, file, line, ...)                                                          \
  (error_set(error, ERROR_INPUT, __VA_ARGS__),                                                     \
   error_locate(error, "%s: line %ld", file, (long)(line)), error_raised())

#endif
