/* A 0-1 matrix: rows against columns, or with --format adjacency or --digraph, vertices against
 * vertices. It may have titles, a header row and a column of labels. */
#include "formats/table.h"

#include "base/json.h"

typedef enum { CELL_NONE, CELL_EDGE, CELL_OTHER } Value;

static Value value_of(const char *text) {
  double number;
  if (!*text || (!text[1] && (*text == '0' || *text == '1')))
    return *text == '1' ? CELL_EDGE : CELL_NONE;
  if (parse_number(text, &number))
    return number == 0 ? CELL_NONE : number == 1 ? CELL_EDGE : CELL_OTHER;
  return is_one_of(text, " x true yes ") ? CELL_EDGE
         : is_one_of(text, " false no ") ? CELL_NONE
                                         : CELL_OTHER;
}

/* Cells along a row or down a column. */
typedef struct {
  size_t row;
  int column, count;
  bool down;
} Strip;

static const char *strip_cell(const Table *table, Strip strip, int i) {
  return cell(table, strip.row + (size_t)(strip.down ? i : 0), strip.column + (strip.down ? 0 : i));
}

static bool counts_up(const Table *table, Strip strip) {
  double first = 0, number;
  for (int i = 0; i < strip.count; i++)
    if (!parse_number(strip_cell(table, strip, i), i ? &number : &first) ||
        (i && number != first + i))
      return false;
  return first == 0 || first == 1;
}

/* One stray cell must not turn a row of entries into labels. */
static bool looks_like_labels(const Table *table, Strip strip) {
  int others = 0, entries = 0;
  for (int i = 0; i < strip.count; i++) {
    const char *text = strip_cell(table, strip, i);
    others += value_of(text) == CELL_OTHER;
    entries += value_of(text) != CELL_OTHER && *text && !is_one_of(text, " x ");
  }
  return others > entries || (others && counts_up(table, strip));
}

typedef struct {
  size_t top; /* the first row of entries */
  int left;   /* the first column of entries: 1 after labels */
  int rows, columns;
  Strip header; /* empty if there is none */
} Layout;

static int widest(const Table *table, size_t top) {
  int width = 0;
  for (size_t row = top; row < table->rows.count; row++)
    width = table->rows.at[row].count > width ? table->rows.at[row].count : width;
  return width;
}

static bool has_blanks(const Table *table, size_t top) {
  for (size_t row = top; row < table->rows.count; row++)
    for (int column = 0; column < table->rows.at[row].count; column++)
      if (!*cell(table, row, column))
        return true;
  return false;
}

/* Titles and the header come first. A lone label is a title unless a header stands above it. */
static size_t first_entries(const Table *table) {
  size_t top = 0;
  for (bool header = false; top + 1 < table->rows.count; top++) {
    int count = table->rows.at[top].count;
    Strip rest = {top, 1, count - 1, false};
    bool numbered =
        count > 1 && counts_up(table, rest) &&
        (!*cell(table, top, 0) ? !has_blanks(table, top + 1)
                               : counts_up(table, (Strip){top, 0, count, false}) && count > 2);
    if (count == 1 ? header || value_of(cell(table, top, 0)) != CELL_OTHER
                   : !numbered && !looks_like_labels(table, rest))
      break;
    header = count > 1;
  }
  return top;
}

static Layout find_layout(const Table *table) {
  Layout layout = {.top = first_entries(table)};
  int width = widest(table, layout.top);
  layout.rows = (int)(table->rows.count - layout.top);
  int above = layout.top ? table->rows.at[layout.top - 1].count : 0;
  bool header = above > 1 && (!table->by_spaces || above == width || above == width - 1);
  bool corner = header && !*cell(table, layout.top - 1, 0);
  layout.left = corner || looks_like_labels(table, (Strip){layout.top, 0, layout.rows, true});
  /* R leaves the corner out. */
  bool short_header = header && !corner && above == width - 1 &&
                      (layout.left || counts_up(table, (Strip){layout.top, 0, layout.rows, true}));
  layout.left |= short_header;
  layout.columns = width - layout.left;
  if (header) {
    int skip = layout.left && !short_header;
    layout.header = (Strip){layout.top - 1, skip, above - skip, false};
    layout.columns = layout.header.count;
  }
  return layout;
}

bool table_is_matrix(const Table *table, bool *matrix, Error *error) {
  size_t top = first_entries(table);
  int width = widest(table, top), first, second;
  long entries = 0, others = 0, others_in_second = 0, others_in_first = 0;
  for (size_t row = top; row < table->rows.count; row++) {
    others_in_first += value_of(cell(table, row, 0)) == CELL_OTHER;
    others_in_second += value_of(cell(table, row, 1)) == CELL_OTHER;
    for (int column = 1; column < table->rows.at[row].count; column++)
      ++*(value_of(cell(table, row, column)) == CELL_OTHER ? &others : &entries);
  }
  /* In an edge list, the rows before one that ends in 0, 1 or x are no titles. */
  long wide_titles = 0;
  for (size_t row = 0; row < top; row++)
    wide_titles +=
        table->rows.at[row].count == width && value_of(cell(table, row, 1)) == CELL_OTHER;
  bool edge_header =
      top && is_edge_header(table, top - 1, &first, &second) && (second < 2 || others);
  *matrix = width == 1 ? !others_in_first
                       : width > 2 && wide_titles < 2 &&
                             (width > 3 ? entries > others : !others_in_second);
  if (edge_header && !is_one_of(cell(table, top - 1, first), " v1 "))
    *matrix = false;
  else if (width == 2 && !wide_titles && !others && !others_in_first)
    return reject_row(error, table, top,
                      "two columns of 0s and 1s are ambiguous: give --format matrix "
                      "for rows against columns, or --format edges for an edge list");
  double number;
  if (*matrix && width == 3 && !top && others_in_first && parse_number(cell(table, 0, 0), &number))
    return reject_row(error, table, top,
                      "three columns of numbers are ambiguous: give --format matrix "
                      "if the first holds labels, or --format edges if the last holds weights");
  return true;
}

static bool check_entries(const Table *table, Layout layout, Error *error) {
  bool zeros = false;
  int full = layout.left + layout.columns;
  for (size_t row = layout.top; row < table->rows.count; row++)
    for (int column = layout.left; column < table->rows.at[row].count; column++) {
      const char *text = cell(table, row, column);
      if (value_of(text) == CELL_OTHER)
        return reject_row(error, table, row, "'%.40s' in column %d is not an entry of a 0-1 matrix",
                          text, column + 1);
      zeros |= *text && value_of(text) == CELL_NONE;
    }
  for (size_t row = layout.top; row < table->rows.count; row++) {
    Row own = table->rows.at[row];
    if (own.count > full || (own.written < full && (zeros || table->by_spaces)))
      return reject_row(error, table, row, "the row has %d entries, but the matrix has %d columns",
                        own.count - layout.left, layout.columns);
  }
  return true;
}

static bool entry(const Table *table, Layout layout, int row, int column) {
  return value_of(cell(table, layout.top + (size_t)row, layout.left + column)) == CELL_EDGE;
}

static const char *row_label(const Table *table, Layout layout, int i) {
  return layout.left ? cell(table, layout.top + (size_t)i, 0) : "";
}

static const char *column_label(const Table *table, Layout layout, int j) {
  return layout.header.count ? strip_cell(table, layout.header, j) : "";
}

/* An entry that keeps a square matrix from being the adjacency matrix of a graph, or u = -1. */
static Pair asymmetry(const Table *table, Layout layout) {
  for (int i = 0; i < layout.rows; i++)
    for (int j = 0; j <= i; j++)
      if (entry(table, layout, i, j) != (i != j && entry(table, layout, j, i)))
        return (Pair){i, j};
  return (Pair){-1, -1};
}

static bool has_same_labels(const Table *table, Layout layout) {
  for (int i = 0; i < layout.rows; i++)
    if (!layout.left || strcmp(row_label(table, layout, i), column_label(table, layout, i)) != 0)
      return false;
  return true;
}

static bool check_shape(const Table *table, Layout layout, const ReadOptions *options, bool square,
                        Error *error) {
  size_t top = layout.top;
  if (square && layout.rows != layout.columns)
    return reject_row(error, table, top, "an adjacency matrix is square, and this one is %d by %d",
                      layout.rows, layout.columns);
  long order = square ? layout.rows : (long)layout.rows + layout.columns;
  int limit = options->digraph ? MAX_DIGRAPH_ORDER : MAX_ORDER;
  if (order > limit)
    return reject_row(error, table, top, "the matrix has %ld vertices, and the limit is %d", order,
                      limit);
  if (layout.rows != layout.columns || options->format == FORMAT_MATRIX)
    return true;
  Pair odd = asymmetry(table, layout);
  bool both_labelled = layout.left && layout.header.count, same = has_same_labels(table, layout);
  if (square && both_labelled && !same && !is_one_of(column_label(table, layout, 0), " v1 x1 "))
    return reject_row(error, table, top - 1,
                      "the rows and columns of an adjacency matrix need the same "
                      "labels in the same order");
  if (square)
    return options->digraph || odd.u < 0 ||
           reject_row(error, table, top + (size_t)odd.u,
                      "entry %d breaks the symmetry or is a loop: "
                      "for a digraph, give --digraph",
                      odd.v + 1);
  bool named = both_labelled && !is_one_of(column_label(table, layout, 0), " v1 x1 0 1 ");
  if (named ? same : odd.u < 0)
    return reject_row(error, table, top,
                      "this square matrix is ambiguous: give --format matrix if its "
                      "rows and columns are different vertices, %s if they are the same",
                      odd.u < 0 ? "--format adjacency" : "--digraph");
  return true;
}

/* A missing label becomes r1 or c1, and one that both sides use gets "row" or "column" in front. */
static bool name_vertices(const Table *table, Layout layout, bool square, Subject *subject,
                          Error *error) {
  int n = subject->graph.order;
  json_t *used[] = {json_object(), json_object()};
  bool done = ((subject->names = allocate(n, sizeof(char *))) && used[0] && used[1]) ||
              out_of_memory(error);
  for (int round = 0; round < 2; round++)
    for (int v = 0; v < n && done; v++) {
      bool column = square ? !layout.left : v >= layout.rows;
      int i = v < layout.rows ? v : v - layout.rows;
      const char *label = column ? column_label(table, layout, i) : row_label(table, layout, i);
      size_t row = column ? layout.header.row : layout.top + (size_t)i;
      char name[MAX_NAME_BYTES];
      if (round == 0) {
        done = !*label ||
               (check_name(table, row, label, error) &&
                (!json_object_get(used[column], label) ||
                 reject_row(error, table, row, "the label '%.40s' occurs twice", label)) &&
                (!json_object_set_new(used[column], label, json_null()) || out_of_memory(error)));
        continue;
      }
      bool shared = json_object_get(used[!column], label) != NULL;
      if (*label)
        snprintf(name, sizeof name, "%s%s", !shared ? "" : column ? "column " : "row ", label);
      else
        snprintf(name, sizeof name, "%c%d", column ? 'c' : 'r', i + 1);
      done = (subject->names[v] = strdup(name)) || out_of_memory(error);
    }
  json_decref(used[0]);
  json_decref(used[1]);
  return done;
}

bool read_matrix(const Table *table, const ReadOptions *options, Subject *subject, Error *error) {
  Layout layout = find_layout(table);
  bool square = options->digraph || options->format == FORMAT_ADJACENCY;
  if (!check_entries(table, layout, error) || !check_shape(table, layout, options, square, error))
    return false;
  if (!graph_init(&subject->graph, square ? layout.rows : layout.rows + layout.columns))
    return out_of_memory(error);
  for (int i = 0; i < layout.rows; i++)
    for (int j = 0; j < layout.columns; j++)
      if (entry(table, layout, i, j) && square)
        set_add(neighbours(&subject->graph, i), j);
      else if (entry(table, layout, i, j))
        add_edge(&subject->graph, i, layout.rows + j);
  return (!(layout.left || layout.header.count) ||
          name_vertices(table, layout, square, subject, error)) &&
         (!options->digraph || subject_direct(subject, error));
}
