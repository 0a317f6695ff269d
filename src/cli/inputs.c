/* What the commands that read graphs have in common. */
#include "cli/commands.h"

#include "graph/graph6.h"

#include <errno.h>

FILE *open_input(const char *path, const char **name, Error *error) {
  bool standard = strcmp(path, "-") == 0;
  FILE *in = standard ? stdin : fopen(path, "re");
  *name = standard ? "standard input" : path;
  if (!in)
    error_set(error, ERROR_INPUT, "cannot read %s: %s", path, strerror(errno));
  return in;
}

static Choice choice(int given) {
  return given == UNSET ? CHOICE_DETECT : (Choice)given;
}

ReadOptions read_options(const Options *options) {
  return (ReadOptions){options->format,
                       options->digraph,
                       choice(options->header),
                       choice(options->labels),
                       choice(options->split),
                       choice(options->zero_edge),
                       stderr};
}

bool folder_argument(const Options *options, const char **path, Error *error) {
  if (options->argument_count != 1)
    return reject(error, "name one result folder");
  *path = options->arguments[0];
  return true;
}

static bool has_no_more(Reader *reader, Error *error) {
  Subject next;
  if (!reader_next(reader, &next, error))
    return error->kind == ERROR_NONE;
  subject_free(&next);
  return reject_at(error, reader->text.name, reader->line, "a second graph, where one is expected");
}

/* A graph that runs out of time does not hold up the others. */
static bool visit_graph(Visit *visit, Visitor *visitor, Subject *subject, Error *error) {
  watch_graph(visit);
  bool done = visitor(visit, subject, error);
  clear_progress(visit);
  if (!done && error->kind == ERROR_STOPPED) {
    remark(visit, error->text);
    visit->undecided++;
    return true;
  }
  if (!done)
    error_locate(error, "%s: line %ld", visit->reader->text.name, visit->reader->line);
  return done;
}

static bool visit_file(Visit *visit, const char *path, Visitor *visitor, bool single,
                       Error *error) {
  const char *name;
  FILE *in = open_input(path, &name, error);
  if (!in)
    return false;
  Reader reader;
  ReadOptions options = read_options(visit->options);
  reader_begin(&reader, in, name, &options);
  visit->reader = &reader;
  bool done = true;
  for (Subject subject; done && !ferror(stdout); subject_free(&subject)) {
    if (!reader_next(&reader, &subject, error)) {
      done = error->kind == ERROR_NONE;
      break;
    }
    visit->count++;
    done = (!single || has_no_more(&reader, error)) && visit_graph(visit, visitor, &subject, error);
  }
  warn_if_idle(visit->options, reader.format && reader.format->needs < NEEDS_ROWS,
               "header labels split", "for a file that is no table");
  reader_end(&reader);
  visit->reader = NULL;
  if (in != stdin)
    fclose(in);
  return done && (!single || visit->count || reject(error, "%s holds no graph", name));
}

bool visit_inputs(const Options *options, Visitor *visitor, bool single, Error *error) {
  if (single && options->argument_count > 1)
    return reject(error, "name one file, with one graph in it");
  Visit visit = {.options = options};
  bool done = options->argument_count || visit_file(&visit, "-", visitor, single, error);
  for (int i = 0; i < options->argument_count && done; i++)
    done = visit_file(&visit, options->arguments[i], visitor, single, error);
  paper_free(&visit.paper);
  if (done && visit.undecided)
    error_set(error, ERROR_STOPPED, "%ld of %ld graphs undecided", visit.undecided, visit.count);
  return done && !visit.undecided;
}

void write_heading(Visit *visit, const Subject *subject) {
  enum { SHORT_ORDER = 24 };
  const Reader *reader = visit->reader;
  char text[SMALL_GRAPH6];
  long size = graph_size(&subject->graph);
  bool stream = reader->graph6 != NULL;
  clear_progress(visit);
  if (visit->headings++)
    putchar('\n');
  if (stream && !is_directed(subject) && subject->graph.order <= SHORT_ORDER) {
    graph6_encode_small(&subject->graph, text);
    fputs(text, stdout);
  } else {
    fputs(reader->text.name, stdout);
    if (stream || reader->graphs > 1 || !reader->finished)
      printf(", line %ld", reader->line);
  }
  printf(" (%d %s, %ld %s%s): ", user_order(subject),
         user_order(subject) == 1 ? "vertex" : "vertices", size,
         is_directed(subject) ? "arc" : "edge", size == 1 ? "" : "s");
}

bool write_record(json_t *record, Error *error) {
  bool done = json_write_line(record, stdout) || ferror(stdout) || out_of_memory(error);
  json_decref(record);
  return done;
}
