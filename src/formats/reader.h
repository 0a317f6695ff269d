/* Reading graphs from people's files. docs/inputs.md lists what is understood. */
#ifndef IBIG_READER_H
#define IBIG_READER_H

#include "certificate/subject.h"
#include "formats/text.h"

typedef enum {
  FORMAT_DETECT,
  FORMAT_GRAPH6, /* with sparse6 and digraph6 */
  FORMAT_EDGES,
  FORMAT_SIDES, /* an edge list whose two columns name different vertices */
  FORMAT_MATRIX,
  FORMAT_ADJACENCY,
} Format;

typedef enum { CHOICE_DETECT, CHOICE_YES, CHOICE_NO } Choice;

typedef struct {
  Format format;
  bool digraph;
  Choice header;    /* whether an edge list starts with a header row */
  Choice zero_edge; /* whether a row of weight 0 is an edge */
} ReadOptions;

typedef struct {
  Text text;
  ReadOptions options;
  bool finished;
  long line;      /* where the last graph was */
  Graph previous; /* for incremental sparse6 */
} Reader;

/* `name` is for messages. The stream stays the caller's. */
void reader_begin(Reader *reader, FILE *in, const char *name, const ReadOptions *options);
void reader_end(Reader *reader);

/* Reads the next graph into a new subject. At the end of the file it is false, with ERROR_NONE. */
bool reader_next(Reader *reader, Subject *subject, Error *error);

#endif
