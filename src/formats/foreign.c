/* Formats that others parse: igraph reads Pajek, GML and GraphML, and Graphviz's gvpr reads DOT.
 * Here they are only recognised, and kept from what they would drop in silence or fetch. */
#include "formats/formats.h"

#include "formats/with_igraph.h"
#include "system/child.h"

#include <strings.h>

static bool starts(const char *line, const char *word) {
  return strncasecmp(line, word, strlen(word)) == 0;
}

static long line_of(const Reader *reader, const char *at) {
  long line = 1;
  for (const char *c = reader->lines.bytes.at; c < at; c++)
    line += *c == '\n';
  return line;
}

#define refuse_at(reader, at, error, ...)                                                          \
  reject_at(error, (reader)->text.name, line_of(reader, at), __VA_ARGS__)

/* The whole file as one string. The lines are used up. */
static char *joined(Reader *reader) {
  TextLines *lines = &reader->lines;
  for (size_t i = 1; i < lines->all.count; i++)
    lines->all.at[i][-1] = '\n';
  reader->next = lines->all.count;
  return lines->all.count ? lines->bytes.at : "";
}

/* Checks the nesting of brackets outside quotes, and that `key` opens at most one outer pair. */
static bool check_brackets(Reader *reader, const char *text, const char *pair, const char *key,
                           Error *error) {
  int depth = 0, graphs = 0;
  bool quoted = false;
  for (const char *c = text; *c; c++) {
    if (!quoted && *c == '#' && (c == text || c[-1] == '\n'))
      c += strcspn(c, "\n") - 1;
    quoted ^= *c == '"' && (key || c == text || c[-1] != '\\');
    depth += quoted ? 0 : (*c == pair[0]) - (*c == pair[1] && depth);
    graphs += key && !quoted && !depth && starts(c, key);
    if (depth > MAX_NESTING)
      return refuse_at(reader, c, error, "the nesting is deeper than the limit of %d", MAX_NESTING);
    if (graphs > 1)
      return refuse_at(reader, c, error, "a second graph: give each a file of its own");
  }
  return true;
}

bool is_pajek(Reader *reader, Error *error) {
  (void)error;
  const char *line = first_line(reader, "%#");
  return starts(line, "*vertices") || starts(line, "*network");
}

bool read_pajek(Reader *reader, Subject *subject, Error *error) {
  int networks = 0;
  bool arcs = false, edges = false, in_arcs = false, in_edges = false;
  for (char *line; (line = next_line(reader, "%"));) {
    long order = starts(line, "*vertices") ? strtol(line + 9, NULL, 10) : 0;
    if (order > MAX_ORDER)
      return refuse(reader, error, "the graph has more than the limit of %d vertices", MAX_ORDER);
    if ((networks += starts(line, "*vertices")) > 1)
      return refuse(reader, error, "a second network, partition or vector: give a file with one");
    in_arcs = *line == '*' ? starts(line, "*arcs") : in_arcs;
    in_edges = *line == '*' ? starts(line, "*edges") : in_edges;
    arcs |= in_arcs && *line != '*';
    edges |= in_edges && *line != '*';
    if (arcs && edges && !asked_for(reader, "edges"))
      return refuse(
          reader, error,
          "there are both arcs and edges: give --format edges to leave the directions out");
  }
  reader->at = reader->line;
  return read_with_igraph(reader, IGRAPH_READS_PAJEK, joined(reader),
                          arcs    ? CHOICE_YES
                          : edges ? CHOICE_NO
                                  : CHOICE_DETECT,
                          subject, error);
}

bool is_gml(Reader *reader, Error *error) {
  (void)error;
  for (size_t i = 0; i < reader->lines.all.count; i++) {
    const char *line = skip_blanks(reader->lines.all.at[i]), *rest;
    if (!*line || *line == '#' || starts(line, "creator ") || starts(line, "creator\t") ||
        starts(line, "version"))
      continue;
    rest = starts(line, "graph") ? skip_blanks(line + 5) : "?";
    return *(*rest || i + 1 == reader->lines.all.count
                 ? rest
                 : skip_blanks(reader->lines.all.at[i + 1])) == '[';
  }
  return false;
}

bool read_gml(Reader *reader, Subject *subject, Error *error) {
  char *text = joined(reader);
  return check_brackets(reader, text, "[]", "graph", error) &&
         read_with_igraph(reader, IGRAPH_READS_GML, text, CHOICE_DETECT, subject, error);
}

bool is_graphml(Reader *reader, Error *error) {
  const char *line = first_line(reader, "");
  for (size_t i = 0; *line == '<' && i < reader->lines.all.count; i++)
    if (strstr(reader->lines.all.at[i], "<graphml"))
      return true;
  return (starts(line, "<?xml") || starts(line, "<!doctype") || starts(line, "<html") ||
          starts(line, "<gexf")) &&
         refuse(reader, error, "this is XML or HTML, but not GraphML");
}

static bool opens(const char *at, const char *tag) {
  return starts(at + 1, tag) && strchr(" \t\n/>", at[1 + strlen(tag)]);
}

/* The text is UTF-8 by now, whatever it declares. Without a document type, it names no file. */
bool read_graphml(Reader *reader, Subject *subject, Error *error) {
  char *text = joined(reader);
  int depth = 0, graphs = 0;
  for (char *at = text, *end; (at = strchr(at, '<')) && (end = strchr(at, '>')); at = end) {
    if (starts(at, "<!DOCTYPE") && memchr(at, '[', (size_t)(end - at)))
      return refuse_at(reader, at, error, "entities are not read, since they may name other files");
    if (opens(at, "hyperedge") || opens(at, "locator") || (graphs += opens(at, "graph")) > 1)
      return refuse_at(reader, at, error,
                       "only one plain graph is read: no second or nested one, and no hyperedge");
    depth += at[1] == '/' ? -1 : !strchr("!?", at[1]) && end[-1] != '/';
    if (depth > MAX_NESTING)
      return refuse_at(reader, at, error, "the nesting is deeper than the limit of %d",
                       MAX_NESTING);
    if (starts(at, "<!DOCTYPE") || starts(at, "<?xml"))
      for (; at <= end; at++)
        *at = *at == '\n' ? '\n' : ' ';
  }
  const char *hidden = strstr(text, "<!DOCTYPE");
  return hidden
             ? refuse_at(reader, hidden, error, "a document type is not read here")
             : read_with_igraph(reader, IGRAPH_READS_GRAPHML, text, CHOICE_DETECT, subject, error);
}

bool is_dot(Reader *reader, Error *error) {
  (void)error;
  bool begun = false, comment = false;
  for (size_t i = 0; i < reader->lines.all.count; i++) {
    const char *line = skip_blanks(reader->lines.all.at[i]);
    if (comment || starts(line, "/*")) {
      if ((comment = !(line = strstr(line, "*/"))))
        continue;
      line = skip_blanks(line + 2);
    }
    if (!*line || *line == '#' || starts(line, "//"))
      continue;
    if (begun)
      return *line == '{';
    line = skip_blanks(line + (starts(line, "strict ") ? 7 : 0));
    line += starts(line, "di") ? 2 : 0;
    if (!(begun = starts(line, "graph") && strchr(" \t{\"", line[5])) || strchr(line, '{'))
      return begun;
  }
  return false;
}

/* Each graph becomes a line G, a line N for each vertex, and a line E for each edge. */
static const char LIST_DOT[] =
    "BEG_G { node_t n; edge_t e; int at[node_t]; int i = 0; unset(at);"
    " printf(\"G%d\\n\", isDirect($G));"
    " for (n = fstnode($G); n; n = nxtnode(n)) {"
    "  at[n] = i++; printf(\"N%s\\n\", gsub(n.name, \"\\n\", \" \")); }"
    " for (n = fstnode($G); n; n = nxtnode(n)) for (e = fstout(n); e; e = nxtout(e))"
    "  printf(\"E%d %d %s\\n\", at[n], at[e.head], hasAttr(e, \"weight\") ? aget(e, \"weight\") : "
    "\"\"); }";

typedef struct {
  Listing listing;
  long graphs;
} Dot;

static bool take_dot_line(void *context, const char *line, size_t length, Error *error) {
  Dot *dot = context;
  Listing *listing = &dot->listing;
  char text[MAX_NAME_BYTES + 1], *rest;
  snprintf(text, sizeof text, "%.*s", (int)length, line);
  if (*text == 'G') {
    listing->undirected = text[1] == '0';
    return dot->graphs++ ? refuse(listing->reader, error,
                                  "a second graph follows: give each a file of its own")
                         : listing->undirected || settle_directions(listing->reader, error);
  }
  int order = (int)listing->names.count, vertex;
  if (*text == 'N')
    return list_vertex(listing, text + 1, 0, &vertex, error) &&
           (vertex == order ||
            refuse(listing->reader, error, "two vertices are named '%.40s'", text + 1));
  long u = strtol(text + (*text != '\0'), &rest, 10), v = strtol(rest, &rest, 10);
  double weight;
  if (*text != 'E' || u < 0 || v < 0 || u >= order || v >= order)
    return refuse(listing->reader, error, "an edge has a weight that is no number");
  return list_pair(listing, (Pair){(int)u, (int)v},
                   parse_number(skip_blanks(rest), &weight) ? weight : 1, error);
}

bool read_dot(Reader *reader, Subject *subject, Error *error) {
  char *text = joined(reader);
  if (!check_brackets(reader, text, "{}", NULL, error))
    return false;
  Dot dot = {{.reader = reader}, 0};
  ChildReport report;
  bool done = run_child((char *[]){"gvpr", (char *)LIST_DOT, NULL}, text, take_dot_line, &dot,
                        &report, error);
  const char *line = strstr(report.messages, "line "),
             *cause = strstr(report.messages, "<stdin>: ");
  cause = cause ? cause + 9 : report.messages;
  reader->at = line ? strtol(line + 5, NULL, 10) : reader->at;
  if (report.not_found)
    done = refuse(reader, error,
                  "this is DOT, which needs Graphviz's gvpr: install the package graphviz");
  else if (error->kind != ERROR_INPUT && (*cause || (done && !dot.graphs)))
    done = refuse(reader, error, "Graphviz cannot read this DOT: %.*s", (int)strcspn(cause, "\n"),
                  cause);
  else if (error->kind == ERROR_FAILURE)
    error_locate(error, "%s: gvpr", reader->text.name);
  return finish_listing(&dot.listing, done, subject, error);
}
