#include "formats/reader.h"

void reader_begin(Reader *reader, FILE *in, const char *name, const ReadOptions *options) {
  *reader = (Reader){.text = {.in = in, .name = name}, .options = *options, .at = 1};
}

void reader_end(Reader *reader) {
  text_free(&reader->text);
  graph_free(&reader->previous);
  lines_free(&reader->lines);
  json_decref(reader->json);
  table_free(&reader->whole);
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
  bool is_square = directed && reader->format == format_named("matrix");
  const char *title = (is_square ? format_named("adjacency") : reader->format)->title;
  fprintf(log, "read as %s: ", title);
  if (reader->graphs > 1)
    fprintf(log, "%ld graphs, in all ", reader->graphs);
  fprintf(log, "%ld %s, %ld %s%s%s\n", reader->vertices,
          reader->vertices == 1 ? "vertex" : "vertices", reader->edges, directed ? "arc" : "edge",
          plural(reader->edges), reader->notes);
}

bool reader_next(Reader *reader, Subject *subject, Error *error) {
  bool was_finished = reader->finished, done = read_next(reader, subject, error);
  const Format *agreed = error->kind == ERROR_INPUT ? settle_or_advise(reader, error) : NULL;
  if (agreed) {
    reader->options.format = agreed;
    reader->finished = false;
    reader->next = 0;
    reader->comments = 0;
    done = read_next(reader, subject, error);
  }
  if (reader->finished && !was_finished && !error->kind)
    tell(reader, (done && is_directed(subject)) || reader->options.digraph);
  return done;
}
