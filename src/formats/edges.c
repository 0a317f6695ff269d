/* An edge list: two names a row, perhaps with a weight, or with a yes or no. A name alone is a
 * vertex. Above the edges may stand titles, a header, or the sizes. */
#include "formats/edges.h"

#include "formats/formats.h"

/* Whether the column holds exactly the numbers from `base` up to some last one. */
static bool numbers_from(const Table *table, size_t top, int column, int base) {
  Word seen[MAX_WORDS] = {0};
  int most = 0;
  for (size_t row = top; row < table->rows.count; row++) {
    double number;
    if (table->rows.at[row].count == 1)
      continue;
    if (!parse_number(cell(table, row, column), &number) || number < base || number >= MAX_ORDER)
      return false;
    set_add(seen, (int)number - base);
    most = (int)number - base > most ? (int)number - base : most;
  }
  return set_size(seen, MAX_WORDS) == most + 1;
}

static bool check_numbering(Reader *reader, Layout layout, Error *error) {
  for (int base = 0; base < 2; base++)
    if (numbers_from(&reader->table, layout.top, layout.first, base) &&
        numbers_from(&reader->table, layout.top, layout.second, base))
      return doubt_row(
          reader, layout.top, "--format sides|--format edges", error,
          "both columns count from %d, so it is ambiguous whether they share one numbering", base);
  return true;
}

/* Without a header, a third column must be a weight: anything else hints at a name with a space. */
static bool list_row(Listing *listing, size_t row, Layout layout, Error *error) {
  Reader *reader = listing->reader;
  const Table *table = &reader->table;
  const char *from = cell(table, row, layout.first), *to = cell(table, row, layout.second),
             *rest = cell(table, row, layout.decider);
  int count = table->rows.at[row].count, vertex;
  bool told = reader->options.format != NULL;
  if (!*from || !*to)
    return refuse(reader, error, "an edge needs two names");
  if (is_one_of(to, " -- -> <-> <- - ") || strstr(from, " -> ") || strstr(from, " -- "))
    return refuse(reader, error,
                  "if one line has a link such as -- or ->, each needs one between two names");
  double weight = 1;
  bool described = *heading(table, layout, layout.decider), numeric = parse_number(rest, &weight);
  int allowed =
      layout.header ? table->rows.at[layout.top - 1].count + (table->by_spaces && layout.first) : 3;
  if (count > 3 && !layout.header && told && numeric && is_number(cell(table, row, count - 1)))
    note(reader, "the numbers after the weight left out");
  else if (count > (allowed < 3 ? 3 : allowed) ||
           (*rest && !numeric && !described && !layout.by_marks))
    return refuse(
        reader, error,
        "expected two names and perhaps a weight, but '%.40s' follows (quote a name with spaces)",
        cell(table, row, numeric ? count - 1 : 2));
  if (is_missing(rest)
          ? layout.by_marks || is_weight(heading(table, layout, layout.decider))
          : layout.by_marks && (*rest ? mark_of(rest) > MARK_YES : !layout.blank_is_no))
    return refuse(reader, error, "column %d should say whether this is an edge, but holds '%.40s'",
                  layout.decider + 1, rest);
  bool says_no = (layout.by_marks || (layout.is_stacked && !reader->options.zero_edge)) &&
                 mark_of(rest) == MARK_NO;
  return says_no ? list_vertex(listing, from, 0, &vertex, error) &&
                       list_vertex(listing, to, 1, &vertex, error)
                 : list_edge(listing, from, to, numeric ? weight : 1, error);
}

/* The whole numbers that name the vertices from a row on. Any other name counts as huge. */
typedef struct {
  long least[2], most[2], rows, weighted;
} Numbering;

static Numbering numbering(const Table *table, size_t top) {
  Numbering all = {{INT32_MAX, INT32_MAX}, {0, 0}, 0, 0};
  for (size_t row = top; row < table->rows.count; row++) {
    for (int i = 0; i < 2 && table->rows.at[row].count > 1; i++) {
      long number =
          is_digits(cell(table, row, i)) ? strtol(cell(table, row, i), NULL, 10) : INT32_MAX;
      all.least[i] = number < all.least[i] ? number : all.least[i];
      all.most[i] = number > all.most[i] ? number : all.most[i];
    }
    all.rows += table->rows.at[row].count > 1;
    all.weighted += table->rows.at[row].count > 2;
  }
  return all;
}

/* A first row of numbers may be the sizes: the vertices, perhaps of each side, and the edges. */
static bool read_sizes(Listing *listing, Layout *layout, bool *sized, Error *error) {
  Reader *reader = listing->reader;
  const Table *table = &reader->table;
  size_t row = layout->top - layout->header;
  int count = row < table->rows.count ? table->rows.at[row].count : 0;
  long sizes[3];
  if (count < 2 || count > 3 || table->one_numbering || table->printed ||
      reader->options.header == CHOICE_NO)
    return true;
  for (int i = 0; i < count; i++)
    if (!is_digits(cell(table, row, i)) ||
        (sizes[i] = strtol(cell(table, row, i), NULL, 10)) >= INT32_MAX)
      return true;
  Numbering below = numbering(table, row + 1);
  long base = below.least[0] && below.least[1], edges = sizes[count - 1], second = sizes[count - 2];
  bool shared =
      count == 2 || below.most[1] >= base + second || (sizes[0] == second && !listing->two_sides);
  long order = count == 3 && below.most[1] >= base + second ? sizes[0] + second : sizes[0];
  bool fits = below.rows && below.most[0] < base + sizes[0] &&
              below.most[1] < base + (shared ? order : second),
       counts = edges == below.rows,
       apart = count == 3 ? !below.weighted && below.rows > 1
                          : edges > below.rows && edges >= order && edges > below.most[1] &&
                                edges > below.most[0] && below.rows > 2 && 2 * below.rows > edges;
  reader->at = table->rows.at[row].line;
  if (!layout->header)
    return !(fits && (counts || apart)) ||
           doubt(
               reader, YES_OR_NO("--header"), error,
               "it is ambiguous whether this row is an edge, or the numbers of vertices and edges");
  if (!fits)
    return true;
  if (!counts)
    return refuse(reader, error, "the file declares %ld edges, but holds %ld", edges, below.rows);
  note(reader, "sizes in line %ld", reader->at);
  *layout = (Layout){row + 1, .second = 1};
  *sized = true;
  listing->two_sides = !shared;
  return list_range(listing, base, order, 0, error) &&
         (shared || list_range(listing, base, second, 1, error));
}

/* Names alone above the edges are a list of vertices if one of them has an edge, a number there may
 * count the vertices, and anything else is a title. They are added last. */
static bool list_lone_names(Listing *listing, Layout layout, Error *error) {
  Reader *reader = listing->reader;
  const Table *table = &reader->table;
  size_t top = layout.top - layout.header, order = listing->names.count;
  bool vertices = false, done = true;
  for (size_t row = 0; row < top; row++)
    vertices |=
        table->rows.at[row].count == 1 && json_object_get(listing->numbers[0], cell(table, row, 0));
  Numbering below = numbering(table, layout.top);
  long base = below.least[0] && below.least[1],
       size = top && is_digits(cell(table, 0, 0)) ? strtol(cell(table, 0, 0), NULL, 10) : 0;
  bool sized = top <= 2 && size < INT32_MAX && below.most[0] < base + size &&
               below.most[1] < base + size && !listing->two_sides;
  if (sized && size != below.rows &&
      (top == 1 || strtol(cell(table, 1, 0), NULL, 10) == below.rows))
    done = list_range(listing, base, size, 0, error);
  for (size_t row = 0; row < table->rows.count && done; row++) {
    const char *name = cell(table, row, 0);
    int vertex;
    reader->at = table->rows.at[row].line;
    if (row < top && (!vertices || sized || table->rows.at[row].count > 1)) {
      if (row + 1 == top || vertices)
        note(reader, "%s, down to line %ld", sized ? "sizes" : "titles left out", reader->at);
    } else if (table->rows.at[row].count == 1)
      done = (row < top || (!table->printed && !layout.first && !strpbrk(name, ":,;") &&
                            (table->rows.at[row].written > 1 || !strchr(name, ' '))))
                 ? list_vertex(listing, name, 0, &vertex, error)
                 : refuse(reader, error, "an edge needs two names");
  }
  if (listing->names.count > order)
    note(reader, "%zu without an edge", listing->names.count - order);
  return done;
}

bool read_edges(Reader *reader, Subject *subject, Error *error) {
  const Table *table = &reader->table;
  const ReadOptions *options = &reader->options;
  Listing listing = {reader, asked_for(reader, "sides"),
                     .undirected = table->linked && !table->arrows};
  Layout layout = {0};
  bool sized = false;
  bool done = find_layout(reader, &layout, error) &&
              (!table->arrows || settle_directions(reader, error)) &&
              read_sizes(&listing, &layout, &sized, error) &&
              (options->format || options->digraph || sized || table->one_numbering ||
               check_numbering(reader, layout, error));
  if (done)
    find_decider(reader, &layout);
  for (size_t row = layout.top; row < table->rows.count && done; row++) {
    reader->at = table->rows.at[row].line;
    done = table->rows.at[row].count == 1 || list_row(&listing, row, layout, error);
  }
  layout.header |= sized;
  return finish_listing(&listing, done && list_lone_names(&listing, layout, error), subject, error);
}
