/* graph6 and its kin, one graph a line, alone or beside a name or a remark. It is read as a stream,
 * so detection looks at as few lines as it can. */
#include "formats/formats.h"

#include "graph/graph6.h"

#define BETWEEN " \t,;\""

static char *skip_headers(char *line) {
  static const char *const headers[] = {">>graph6<<", ">>sparse6<<", ">>digraph6<<"};
  line = skip_blanks(line);
  for (int i = 0; i < COUNT_OF(headers) && *line == '>'; i++)
    if (strncmp(line, headers[i], strlen(headers[i])) == 0) {
      line += strlen(headers[i]);
      i = -1;
    }
  return line;
}

static bool decodes(const char *word, size_t length) {
  Graph graph = {0};
  Error ignored;
  bool valid = graph6_decode(word, length, NULL, &graph, &ignored);
  graph_free(&graph);
  return valid;
}

/* "Houston" is a graph on 9 vertices. */
static bool is_plain_word(const char *word, size_t length) {
  return strspn(word + 1, "abcdefghijklmnopqrstuvwxyz") >= length - 1 ||
         strspn(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") >= length;
}

/* The one word of a line that is a graph, or NULL. A plain word yields to any other. */
static char *find_graph(char *line, size_t *length) {
  char *found[2] = {NULL, NULL};
  int count[2] = {0, 0};
  for (size_t own; *(line += strspn(line, BETWEEN)) && (*line != '#' || !(found[0] || found[1]));
       line += own)
    if ((own = strcspn(line, BETWEEN)) > 1 && decodes(line, own)) {
      found[is_plain_word(line, own)] = line;
      count[is_plain_word(line, own)]++;
    }
  char *graph = count[!count[0]] == 1 ? found[!count[0]] : NULL;
  *length = graph ? strcspn(graph, BETWEEN) : 0;
  return graph;
}

static bool is_heading(const char *line) {
  for (size_t own; *(line += strspn(line, BETWEEN)); line += own) {
    char word[16];
    snprintf(word, sizeof word, "%.*s", (int)(own = strcspn(line, BETWEEN)), line);
    if (is_one_of(word, " graph6 g6 sparse6 s6 digraph6 graph6_string "))
      return true;
  }
  return false;
}

/* A word alone that is not graph6 may be a broken graph, or the title of a table. */
typedef struct {
  int words, rows, named, clearly_named;
  bool certain, varied;
  char first[16]; /* the first graph beside a name */
} Evidence;

static void weigh_line(char *whole, Evidence *evidence) {
  char *line = skip_headers(whole);
  size_t length = trimmed_length(line);
  evidence->certain = line != skip_blanks(whole);
  if (evidence->certain || !length || *line == '#')
    return;
  bool alone = strcspn(line + 1, " \t,;") >= length - 1;
  if (alone && !strchr("\",[({*<\\%|", *line) && strspn(line, "01") != length &&
      !strchr(line, '-') && strncmp(line, "sep=", 4) != 0) {
    evidence->certain = !evidence->rows && (strchr(":&~", *line) || decodes(line, length));
    evidence->words += !evidence->certain;
    return;
  }
  if (alone && !evidence->rows && (evidence->certain = decodes(line, length)))
    return;
  const char *graph = find_graph(line, &length);
  evidence->rows += graph || !is_heading(line);
  if (!graph)
    return;
  if (!evidence->named++)
    snprintf(evidence->first, sizeof evidence->first, "%.*s", (int)length, graph);
  evidence->varied |= strncmp(graph, evidence->first, strlen(evidence->first)) != 0;
  evidence->clearly_named += !is_plain_word(graph, length);
}

bool is_graph6(Reader *reader, Error *error) {
  enum { ENOUGH_LINES = 12, ENOUGH_BYTES = 1 << 26 };
  Text *text = &reader->text;
  Evidence evidence = {0};
  Bytes seen = {0};
  long lines = 0;
  bool kept = true, ended = false;
  while (!evidence.certain && evidence.words + evidence.rows < ENOUGH_LINES &&
         seen.count < ENOUGH_BYTES) {
    if ((ended = !text_next(text, error))) {
      text->number--;
      break;
    }
    weigh_line(text->line.at, &evidence);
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
  if (!kept || error->kind)
    return !kept && out_of_memory(error);
  if (evidence.varied && !evidence.clearly_named && evidence.named == evidence.rows)
    return refuse(reader, error,
                  "each line has a word that is also graph6, which is ambiguous: give "
                  "--format graph6 for graphs with names, or --format edges for an edge list");
  /* A short file of single words is no table, and the reader will say what is wrong with it. */
  return evidence.certain || (ended && !evidence.rows && evidence.words <= 3) ||
         (evidence.clearly_named && 2 * evidence.named >= evidence.rows + evidence.words);
}

static char *next_graph(Reader *reader, Error *error) {
  Text *text = &reader->text;
  while (text_next(text, error)) {
    text->line.at[trimmed_length(text->line.at)] = '\0';
    char *line = skip_headers(text->line.at);
    reader->line = reader->at = text->number;
    reader->comments += *line == '#';
    if (!*line || *line == '#')
      continue;
    if (!strpbrk(line + 1, BETWEEN))
      return line;
    size_t length;
    char *graph = find_graph(line, &length);
    if (graph) {
      note(reader, "names and remarks left out");
      graph[length] = '\0';
      return graph;
    }
    if (reader->graphs || !is_heading(line)) {
      (void)refuse(reader, error, "this is not graph6: the line must hold exactly one graph");
      return NULL;
    }
    note(reader, "a header left out");
  }
  return NULL;
}

bool read_graph6(Reader *reader, Subject *subject, Error *error) {
  const char *line = reader->graph6 = next_graph(reader, error);
  if (!line)
    return false;
  const Graph *previous = reader->previous.rows ? &reader->previous : NULL;
  bool done = graph6_decode(line, strlen(line), previous, &subject->graph, error);
  graph_free(&reader->previous);
  if (done && *line != '&')
    done = graph_copy(&subject->graph, &reader->previous) || out_of_memory(error);
  if (done && (*line == '&' || reader->options.digraph))
    done = subject_direct(subject, error);
  if (!done)
    error_locate(error, "%s: line %ld", reader->text.name, reader->line);
  return done;
}
