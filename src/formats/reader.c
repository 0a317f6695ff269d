/* The table of formats, and the choice among them. No format is the fall-back. */
#include "formats/formats.h"

#include <stdarg.h>

const Format FORMATS[] = {
    {"graph6", NEEDS_STREAM, is_graph6, read_graph6, "graph6",
     "graph6, sparse6 or digraph6, one graph a line, perhaps beside a name"},
    {"dimacs", NEEDS_LINES, is_dimacs, read_dimacs, "DIMACS or PACE",
     "DIMACS or PACE: a line `p` with the sizes, then the edges"},
    {"mtx", NEEDS_LINES, is_market, read_market, "Matrix Market",
     "Matrix Market: rows against columns, or an adjacency matrix if symmetric"},
    {"cxt", NEEDS_LINES, is_context, read_context, "a Burmeister context",
     "a Burmeister context of objects against attributes"},
    {"konect", NEEDS_LINES, is_konect, read_konect, "KONECT",
     "KONECT: `% bip`, `% sym` or `% asym`, then the edges"},
    {"showg", NEEDS_LINES, is_showg, read_showg, "showg's output",
     "the lists, matrices or edges that nauty's showg prints"},
    {"pajek", NEEDS_LINES, is_pajek, read_pajek, "Pajek", "a Pajek network; needs igraph"},
    {"gml", NEEDS_LINES, is_gml, read_gml, "GML", "GML; needs igraph"},
    {"graphml", NEEDS_LINES, is_graphml, read_graphml, "GraphML", "GraphML; needs igraph"},
    {"graphviz", NEEDS_LINES, is_dot, read_dot, "DOT", "DOT; needs Graphviz"},
    {"sif", NEEDS_CELLS, is_sif, read_sif, "SIF", "SIF: a vertex, a relation, then its neighbours"},
    {"lists", NEEDS_CELLS, is_lists, read_lists, "adjacency lists",
     "a vertex, perhaps a colon, then its neighbours"},
    {"matrix", NEEDS_CELLS, is_matrix, read_matrix, "a matrix of rows against columns",
     "marks or counts, rows against columns"},
    {"adjacency", NEEDS_CELLS, NULL, read_matrix, "an adjacency matrix",
     "a symmetric matrix of vertices against vertices"},
    {"edges", NEEDS_CELLS, is_edges, read_edges, "an edge list",
     "two names a row, and perhaps a weight, or a yes or no"},
    {"sides", NEEDS_CELLS, NULL, read_edges, "an edge list between two sides",
     "an edge list in which each column names vertices of its own"},
    {0}};

const Format *format_named(const char *name) {
  const Format *format = FORMATS;
  while (format->name && strcmp(format->name, name) != 0)
    format++;
  return format->name ? format : NULL;
}

void reader_begin(Reader *reader, FILE *in, const char *name, const ReadOptions *options) {
  *reader = (Reader){.text = {.in = in, .name = name}, .options = *options, .at = 1};
}

void reader_end(Reader *reader) {
  text_free(&reader->text);
  graph_free(&reader->previous);
  lines_free(&reader->lines);
  table_free(&reader->whole);
}

void note(Reader *reader, const char *format, ...) {
  char remark[200] = "; ";
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(remark + 2, sizeof remark - 2, format, arguments);
  va_end(arguments);
  for (char *c = remark; *c; c++)
    *c = (char)((unsigned char)*c < ' ' ? ' ' : *c);
  size_t used = strlen(reader->notes);
  if (strstr(reader->notes, remark))
    return;
  const char *more = used + strlen(remark) + 16 < sizeof reader->notes ? remark : "; and more";
  if (!strstr(reader->notes, more))
    snprintf(reader->notes + used, sizeof reader->notes - used, "%s", more);
}

char *next_line(Reader *reader, const char *comments) {
  while (reader->next < reader->lines.all.count) {
    char *line = skip_blanks(reader->lines.all.at[reader->next++]);
    if (!*line)
      continue;
    reader->at = (long)reader->next;
    if (!strchr(comments, *line))
      return line;
    reader->comments++;
  }
  return NULL;
}

const char *first_line(const Reader *reader, const char *comments) {
  for (size_t i = 0; i < reader->lines.all.count; i++) {
    const char *line = skip_blanks(reader->lines.all.at[i]);
    if (!strchr(comments, *line))
      return line;
  }
  return "";
}

/* Tries the formats that need this much. One that was asked for wins, except that a file's own
 * signature outranks the ways to read a table. */
static bool try_formats(Reader *reader, Needs needs, Error *error) {
  const Format *asked = reader->options.format;
  if (asked && asked->needs == needs)
    reader->format =
        reader->table.listed && asked->read == read_edges ? format_named("lists") : asked;
  else if (!asked || (needs == NEEDS_LINES && asked->needs == NEEDS_CELLS))
    for (const Format *own = FORMATS; own->name && !reader->format && !error->kind; own++)
      if (own->needs == needs && own->detect && own->detect(reader, error))
        reader->format = own;
  return !error->kind;
}

static bool choose_format(Reader *reader, Error *error) {
  if (!try_formats(reader, NEEDS_STREAM, error) || reader->format)
    return !error->kind;
  if (!lines_read(&reader->text, &reader->lines, error) ||
      !try_formats(reader, NEEDS_LINES, error) || reader->format)
    return !error->kind;
  if (!table_read(reader->text.name, &reader->lines, &reader->whole, error))
    return false;
  lines_free(&reader->lines);
  reader->comments += reader->whole.comments;
  if (reader->whole.remark)
    note(reader, "%s", reader->whole.remark);
  return next_block(reader, error) && try_formats(reader, NEEDS_CELLS, error) &&
         (reader->format ||
          refuse(reader, error,
                 "this is neither a matrix, a list of edges nor another format of graphs "
                 "(ibig check --help lists them)"));
}

static const char *plural(long count) {
  return count == 1 ? "" : "s";
}

static void tell(Reader *reader, bool directed) {
  FILE *log = reader->options.log;
  if (reader->comments)
    note(reader, "%ld comment line%s left out", reader->comments, plural(reader->comments));
  if (!log || (reader->graphs && reader->format->needs == NEEDS_STREAM && !*reader->notes))
    return;
  fprintf(log, "ibig: %s: ", reader->text.name);
  if (!reader->graphs) {
    fprintf(log, "there is no graph in it%s\n", reader->notes);
    return;
  }
  fprintf(log, "read as %s: ", reader->format->title);
  if (reader->graphs > 1)
    fprintf(log, "%ld graphs, in all ", reader->graphs);
  fprintf(log, "%ld %s, %ld %s%s%s\n", reader->vertices,
          reader->vertices == 1 ? "vertex" : "vertices", reader->edges, directed ? "arc" : "edge",
          plural(reader->edges), reader->notes);
}

bool reader_next(Reader *reader, Subject *subject, Error *error) {
  *subject = (Subject){0};
  error->kind = ERROR_NONE;
  if (reader->finished)
    return false;
  bool done = reader->format ? reader->format->needs != NEEDS_CELLS || next_block(reader, error)
                             : choose_format(reader, error);
  reader->line = reader->at;
  done = done && reader->format->read(reader, subject, error);
  if (done) {
    reader->graphs++;
    reader->vertices += user_order(subject);
    reader->edges += graph_size(&subject->graph);
  }
  Needs needs = done ? reader->format->needs : NEEDS_STREAM;
  reader->finished = !done || (needs == NEEDS_LINES && reader->next >= reader->lines.all.count) ||
                     (needs == NEEDS_CELLS && reader->next == reader->whole.rows.count);
  if (reader->finished && !error->kind)
    tell(reader, is_directed(subject) || reader->options.digraph);
  if (!done)
    subject_free(subject);
  return done;
}
