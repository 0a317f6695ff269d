/* Reading graphs from people's files. docs/inputs.md lists what is understood. */
#ifndef IBIG_READER_H
#define IBIG_READER_H

#include "certificate/subject.h"
#include "formats/table.h"

typedef struct Reader Reader;

/* How much of a file a format looks at. */
typedef enum { NEEDS_STREAM, NEEDS_LINES, NEEDS_CELLS } Needs;

typedef struct {
  const char *name;
  Needs needs;
  /* True on positive evidence only. It may raise a doubt as an error. */
  bool (*detect)(Reader *reader, Error *error);
  /* Reads one graph. False with ERROR_NONE if there is no more. */
  bool (*read)(Reader *reader, Subject *subject, Error *error);
  const char *title, *help;
} Format;

/* In the order of detection, and ended by a row without a name. */
extern const Format FORMATS[];
const Format *format_named(const char *name);

typedef enum { CHOICE_DETECT, CHOICE_YES, CHOICE_NO } Choice;

typedef struct {
  const Format *format; /* NULL to detect it */
  bool digraph;
  Choice header;    /* whether a table starts with a header row */
  Choice labels;    /* whether a matrix starts with a column of labels */
  Choice split;     /* whether an empty line starts another graph */
  Choice zero_edge; /* whether a weight of 0 is an edge */
  FILE *log;        /* gets one line on what was read, unless NULL */
} ReadOptions;

struct Reader {
  Text text;
  ReadOptions options;
  const Format *format; /* NULL before the first graph */
  bool finished;
  long line; /* where the last graph began */
  long at;   /* the line that an error is about */

  const char *graph6; /* the text of the last graph, if it was graph6 or its kin */
  Graph previous;     /* for incremental sparse6 */
  TextLines lines;
  Table whole, table; /* `table` views the rows of one graph */
  size_t next;        /* the line or row where the next graph begins */

  long graphs, vertices, edges, comments;
  char notes[600];
};

/* `name` is for messages. The stream stays the caller's. */
void reader_begin(Reader *reader, FILE *in, const char *name, const ReadOptions *options);
void reader_end(Reader *reader);

/* Reads the next graph into a new subject. At the end of the file it is false, with ERROR_NONE. */
bool reader_next(Reader *reader, Subject *subject, Error *error);

#endif
