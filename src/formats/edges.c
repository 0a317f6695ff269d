/* An edge list: two names a row, perhaps with a weight. Vertices are numbered as they appear. */
#include "formats/table.h"

#include "base/json.h"

#include <ctype.h>

typedef struct {
  size_t top;        /* the first edge */
  int first, second; /* the columns of its ends */
  bool header;
} Layout;

bool is_edge_header(const Table *table, size_t row, int *first, int *second) {
  static const char *const names[][2] = {
      {" source src ", " target dst dest destination "},
      {" from ", " to "},
      {" tail ", " head "},
      {" node1 node_1 vertex1 vertex_1 id1 ", " node2 node_2 vertex2 vertex_2 id2 "},
      {" row ", " column col "},
      {" left ", " right "},
      {" u ", " v "},
      {" v1 ", " v2 "}};
  int count = table->rows.at[row].count;
  for (int i = 0; i < COUNT_OF(names); i++)
    for (*first = 0; *first < count; ++*first)
      for (*second = 0; is_one_of(cell(table, row, *first), names[i][0]) && *second < count;
           ++*second)
        if (is_one_of(cell(table, row, *second), names[i][1]))
          return true;
  return false;
}

static bool is_number(const char *text) {
  double ignored;
  return parse_number(text, &ignored);
}

static bool is_word(const char *text) {
  size_t letters = 0;
  while (isalpha((unsigned char)text[letters]) || (text[letters] & 0x80))
    letters++;
  return letters >= 3 && !isdigit((unsigned char)text[letters]);
}

static bool recurs_below(const Table *table, size_t row, Layout layout) {
  const char *names[] = {cell(table, row, layout.first), cell(table, row, layout.second)};
  for (size_t other = row + 1; other < table->rows.count; other++)
    for (int i = 0; i < 4; i++)
      if (strcmp(cell(table, other, i < 2 ? layout.first : layout.second), names[i % 2]) == 0)
        return true;
  return false;
}

static bool all_numbers_below(const Table *table, size_t row, int column) {
  for (size_t other = row + 1; other < table->rows.count; other++)
    if (!is_number(cell(table, other, column)))
      return false;
  return row + 1 < table->rows.count;
}

static bool find_named_header(const Table *table, Layout *layout) {
  enum { TITLE_ROWS = 6 };
  for (size_t row = 0; row < TITLE_ROWS && row < table->rows.count; row++) {
    Layout found = {row + 1, 0, 0, true};
    if (!is_edge_header(table, row, &found.first, &found.second))
      continue;
    /* u, v, v1 and v2 are as likely to be vertices, so they must stand first and only once. */
    bool plain = strlen(cell(table, row, found.first)) <= 2;
    if (recurs_below(table, row, found) ||
        (plain && (found.top == table->rows.count || (row && table->rows.at[row - 1].count > 1))))
      return false;
    /* R's write.table has no heading over its row numbers. */
    int shift = found.top < table->rows.count && table->by_spaces &&
                table->rows.at[found.top].count == table->rows.at[row].count + 1 &&
                strcmp(cell(table, found.top, 0), "1") == 0 &&
                !is_number(cell(table, found.top, 2));
    *layout = (Layout){found.top, found.first + shift, found.second + shift, true};
    return true;
  }
  return false;
}

static bool find_layout(const Table *table, Choice header, Layout *layout, Error *error) {
  *layout = (Layout){0, 0, 1, false};
  if (header == CHOICE_NO || find_named_header(table, layout))
    return true;
  size_t top = 0, last = table->rows.count - 1;
  while (top < last &&
         (table->rows.at[top].count == 1 ||
          (table->by_spaces && table->rows.at[top].count > table->rows.at[last].count &&
           !is_number(cell(table, top, 2)) && !recurs_below(table, top, *layout))))
    top++; /* a title */
  const char *first = cell(table, top, 0), *second = cell(table, top, 1),
             *third = cell(table, top, 2);
  if (!*first && *third) { /* a column of row numbers, as pandas and R write it */
    *layout = (Layout){top + 1, 1, 2, true};
    return true;
  }
  layout->header = header == CHOICE_YES ||
                   (*third && !is_number(third) && all_numbers_below(table, top, 2)) ||
                   (!is_number(first) && !is_number(second) && all_numbers_below(table, top, 0) &&
                    all_numbers_below(table, top, 1));
  layout->top = top + layout->header;
  if (!layout->header && top + 1 < last && is_word(first) && is_word(second) &&
      !recurs_below(table, top, *layout))
    return reject_row(
        error, table, top,
        "'%.40s' and '%.40s' occur nowhere else, so this row is "
        "ambiguous: give --header yes if it is a header, or --header no if it is an edge",
        first, second);
  return true;
}

/* Whether the column holds exactly the numbers from `base` up to some last one. */
static bool numbers_from(const Table *table, size_t top, int column, int base) {
  Word seen[MAX_WORDS] = {0};
  int most = 0;
  for (size_t row = top; row < table->rows.count; row++) {
    double number;
    if (!parse_number(cell(table, row, column), &number) || number < base || number >= MAX_ORDER)
      return false;
    set_add(seen, (int)number - base);
    most = (int)number - base > most ? (int)number - base : most;
  }
  return set_size(seen, MAX_WORDS) == most + 1;
}

static bool check_numbering(const Table *table, Layout layout, Error *error) {
  for (int base = 0; base < 2; base++)
    if (numbers_from(table, layout.top, layout.first, base) &&
        numbers_from(table, layout.top, layout.second, base))
      return reject_row(
          error, table, layout.top,
          "both columns count from %d, which is ambiguous: give "
          "--format sides if each numbers its own side, or --format edges if they share "
          "one numbering",
          base);
  return true;
}

/* Without a header, a third column must be a weight: anything else hints at a name with a space. */
static bool check_row(const Table *table, size_t row, Layout layout, const ReadOptions *options,
                      bool *is_edge, Error *error) {
  int after = (layout.first > layout.second ? layout.first : layout.second) + 1;
  const char *rest = cell(table, row, after);
  double weight = 1;
  int allowed = layout.header ? table->rows.at[layout.top - 1].count + 1 : 3;
  if (!*cell(table, row, layout.first) || !*cell(table, row, layout.second))
    return reject_row(error, table, row, "an edge needs two names");
  bool described = layout.header && *cell(table, layout.top - 1, after);
  if (table->rows.at[row].count > allowed || (*rest && !parse_number(rest, &weight) && !described))
    return reject_row(error, table, row,
                      "expected two names and perhaps a weight, but '%.40s' follows "
                      "(quote a name with spaces; for a matrix, give --format matrix)",
                      rest);
  *is_edge = weight != 0 || options->zero_edge == CHOICE_YES;
  return weight != 0 || options->zero_edge != CHOICE_DETECT ||
         reject_row(error, table, row,
                    "a weight of 0 is ambiguous: give --zero-edge yes if the row is "
                    "an edge, or --zero-edge no if it is none");
}

typedef struct {
  json_t *numbers[2]; /* from names to vertices: one map, or one for each side */
  ARRAY(char *) names;
  PairList edges;
} Listing;

static bool find_vertex(Listing *listing, const Table *table, size_t row, const char *name, int map,
                        int *vertex, Error *error) {
  json_t *known = json_object_get(listing->numbers[map], name);
  *vertex = known ? (int)json_integer_value(known) : (int)listing->names.count;
  if (known)
    return true;
  if (*vertex == MAX_ORDER)
    return reject_row(error, table, row, "the graph has more than the limit of %d vertices",
                      MAX_ORDER);
  return check_name(table, row, name, error) &&
         ((array_push(&listing->names, strdup(name)) && listing->names.at[*vertex] &&
           !json_object_set_new(listing->numbers[map], name, json_integer(*vertex))) ||
          out_of_memory(error));
}

static bool list_edges(const Table *table, Layout layout, const ReadOptions *options,
                       Listing *listing, Error *error) {
  for (size_t row = layout.top; row < table->rows.count; row++) {
    Pair edge;
    bool is_edge;
    if (!check_row(table, row, layout, options, &is_edge, error) ||
        !find_vertex(listing, table, row, cell(table, row, layout.first), 0, &edge.u, error) ||
        !find_vertex(listing, table, row, cell(table, row, layout.second),
                     options->format == FORMAT_SIDES, &edge.v, error))
      return false;
    if (options->digraph && listing->names.count > MAX_DIGRAPH_ORDER)
      return reject_row(error, table, row, "the digraph has more than the limit of %d vertices",
                        MAX_DIGRAPH_ORDER);
    if (is_edge && edge.u == edge.v && !options->digraph)
      return reject_row(error, table, row,
                        "there is a loop at '%.40s': give --format sides if the columns "
                        "name different vertices, or --digraph",
                        cell(table, row, layout.first));
    if (is_edge && !array_push(&listing->edges, edge))
      return out_of_memory(error);
  }
  return true;
}

/* A name that both sides use gets "row" or "column" in front, as in a matrix. */
static bool tell_sides_apart(Listing *listing) {
  const char *name;
  json_t *number;
  if (!listing->names.at)
    return true;
  json_object_foreach (listing->numbers[0], name, number) {
    json_t *both[] = {number, json_object_get(listing->numbers[1], name)};
    for (int i = 0; i < 2 && both[1]; i++) {
      char longer[MAX_NAME_BYTES], **own = &listing->names.at[json_integer_value(both[i])];
      snprintf(longer, sizeof longer, "%s %s", i ? "column" : "row", name);
      free(*own);
      if (!(*own = strdup(longer)))
        return false;
    }
  }
  return true;
}

bool read_edges(const Table *table, const ReadOptions *options, Subject *subject, Error *error) {
  Layout layout;
  if (!find_layout(table, options->header, &layout, error) ||
      (options->format == FORMAT_DETECT && !options->digraph &&
       !check_numbering(table, layout, error)))
    return false;
  Listing listing = {{json_object(), json_object()}, {0}, {0}};
  bool done =
      list_edges(table, layout, options, &listing, error) &&
      ((tell_sides_apart(&listing) && graph_init(&subject->graph, (int)listing.names.count)) ||
       out_of_memory(error));
  for (size_t i = 0; i < listing.edges.count && done; i++) {
    Pair edge = listing.edges.at[i];
    set_add(neighbours(&subject->graph, edge.u), edge.v);
    if (!options->digraph)
      set_add(neighbours(&subject->graph, edge.v), edge.u);
  }
  subject->names = listing.names.at;
  subject->graph.order = (int)listing.names.count; /* so that the names are freed in any case */
  json_decref(listing.numbers[0]);
  json_decref(listing.numbers[1]);
  free(listing.edges.at);
  return done && (!options->digraph || subject_direct(subject, error));
}
