#include "formats/reader.h"

#include "formats/table.h"
#include "graph/graph6.h"

#define BLANKS " \t"

void reader_begin(Reader *reader, FILE *in, const char *name, const ReadOptions *options) {
  *reader = (Reader){.text = {.in = in, .name = name}, .options = *options};
}

void reader_end(Reader *reader) {
  text_free(&reader->text);
  graph_free(&reader->previous);
}

static const char *skip_headers(const char *line) {
  static const char *const headers[] = {">>graph6<<", ">>sparse6<<", ">>digraph6<<"};
  line += strspn(line, BLANKS);
  for (int i = 0; i < COUNT_OF(headers) && *line == '>'; i++)
    if (strncmp(line, headers[i], strlen(headers[i])) == 0) {
      line += strlen(headers[i]);
      i = -1;
    }
  return line;
}

static size_t trimmed_length(const char *line) {
  size_t length = strlen(line);
  while (length && strchr(BLANKS, line[length - 1]))
    length--;
  return length;
}

static bool next_line(Reader *reader, const char **line, Error *error) {
  Text *text = &reader->text;
  do {
    if (!text_next(text, error))
      return false;
    text->line.at[trimmed_length(text->line.at)] = '\0';
    *line = skip_headers(text->line.at);
  } while (!**line);
  reader->line = text->number;
  return true;
}

/* A word that is not graph6 may be a broken graph, or the title of a table. */
typedef enum { LINE_BLANK, LINE_GRAPH6, LINE_TABLE, LINE_WORD } LineKind;

static LineKind classify_line(const char *whole) {
  const char *line = skip_headers(whole);
  size_t length = trimmed_length(line);
  if (whole[strspn(whole, BLANKS)] == '>' && line != whole + strspn(whole, BLANKS))
    return LINE_GRAPH6;
  if (!length)
    return LINE_BLANK;
  if (strcspn(line + 1, BLANKS ",;") < length - 1 || strchr("#\",", *line) ||
      strspn(line, "01") == length || strncmp(line, "sep=", 4) == 0)
    return LINE_TABLE;
  if (strchr(":&~", *line))
    return LINE_GRAPH6;
  Graph graph = {0};
  Error ignored;
  bool valid = graph6_decode(line, length, NULL, &graph, &ignored);
  graph_free(&graph);
  return valid ? LINE_GRAPH6 : LINE_WORD;
}

/* Looks at as few lines as it can, and gives them back. FORMAT_DETECT then stands for a table. */
static bool detect_format(Reader *reader, Error *error) {
  if (reader->options.format != FORMAT_DETECT || reader->text.begun)
    return true;
  Text *text = &reader->text;
  Bytes seen = {0};
  LineKind kind = LINE_BLANK;
  long lines = 0;
  bool kept = true;
  for (int words = 0; words < 3 && kind != LINE_GRAPH6 && kind != LINE_TABLE;
       words += kind == LINE_WORD) {
    if (!text_next(text, error)) {
      text->number--;
      break;
    }
    kind = classify_line(text->line.at);
    if (!(kept = array_reserve(&seen, seen.count + text->line.count + 2)))
      break;
    memcpy(seen.at + seen.count, text->line.at, text->line.count);
    seen.count += text->line.count;
    seen.at[seen.count++] = '\n';
    lines++;
  }
  if (kept && lines && text->after_return) /* so that a line feed to come is not another line */
    seen.at[seen.count - 1] = '\r';
  kept = kept && (!lines || text_unread(text, seen.at, seen.count, lines));
  free(seen.at);
  if (kind != LINE_TABLE)
    reader->options.format = FORMAT_GRAPH6;
  return kept ? error->kind == ERROR_NONE : out_of_memory(error);
}

static bool next_graph6(Reader *reader, Subject *subject, Error *error) {
  const char *line;
  if (!next_line(reader, &line, error))
    return false;
  const Graph *previous = reader->previous.rows ? &reader->previous : NULL;
  bool done = graph6_decode(line, strlen(line), previous, &subject->graph, error);
  graph_free(&reader->previous);
  if (done && *line != '&')
    done = graph_copy(&subject->graph, &reader->previous) || out_of_memory(error);
  if (done && (*line == '&' || reader->options.digraph))
    done = subject_direct(subject, error);
  if (!done && strpbrk(line + 1, BLANKS ",;"))
    error_locate(error, "this is not graph6 (for a table, give --format edges or matrix)");
  if (!done)
    error_locate(error, "%s: line %ld", reader->text.name, reader->line);
  return done;
}

static bool next_table(Reader *reader, Subject *subject, Error *error) {
  Table table;
  reader->finished = true;
  bool done = table_read(&reader->text, &table, error) && table.rows.count;
  if (done) {
    reader->line = table.rows.at[0].line;
    ReadOptions *options = &reader->options;
    bool matrix = options->format == FORMAT_MATRIX || options->format == FORMAT_ADJACENCY;
    done = (options->format != FORMAT_DETECT || table_is_matrix(&table, &matrix, error)) &&
           (matrix ? read_matrix : read_edges)(&table, options, subject, error);
  }
  table_free(&table);
  return done;
}

bool reader_next(Reader *reader, Subject *subject, Error *error) {
  *subject = (Subject){0};
  error->kind = ERROR_NONE;
  bool done =
      !reader->finished && detect_format(reader, error) &&
      (reader->options.format == FORMAT_GRAPH6 ? next_graph6 : next_table)(reader, subject, error);
  if (!done)
    subject_free(subject);
  return done;
}
