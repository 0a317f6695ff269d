/* Finishing a stream from open_memstream. */
#ifndef IBIG_MEMSTREAM_H
#define IBIG_MEMSTREAM_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* Returns the text, or NULL if the stream was NULL or any write to it failed. */
static inline char *close_memstream(FILE *stream, char **text) {
  bool written = stream && !ferror(stream);
  if (stream && !fclose(stream) && written)
    return *text;
  free(*text);
  return *text = NULL;
}

#endif
