/* Finding a matrix in a table. Among marks, any other number is a label. Among counts it may be
 * either, so numbers are labels only on further evidence, and in doubt the user is asked. */
#include "formats/matrix.h"

#define ID_WORDS                                                                                   \
  " id ids no nr number index row rows name label site sites plot plots sample samples station "   \
  "year item subject person object species # "
#define SUM_WORDS " total totals sum sums all summe gesamt σ Σ rowsums colsums "

bool counts_up(const Table *table, Strip strip) {
  double first = 0, number;
  for (int i = 0; i < strip.count; i++)
    if (!parse_number(strip_cell(table, strip, i), i ? &number : &first) ||
        (i && number != first + i))
      return false;
  return first == 0 || first == 1;
}

/* `last` is the last kind of mark that is an entry. */
static bool is_entry(const char *text, Mark last) {
  return mark_of(text) <= last;
}

/* One stray cell must not turn a row of entries into labels. A letter may be a mark or a label. */
static bool looks_like_labels(const Table *table, Strip strip, Mark last) {
  int others = 0, entries = 0;
  for (int i = 0; i < strip.count; i++) {
    const char *text = strip_cell(table, strip, i);
    others += !is_entry(text, last) && !is_missing(text);
    entries += is_entry(text, last) && *text && !is_one_of(text, " x y n t f ");
  }
  return others > entries || (others && counts_up(table, strip));
}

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

/* The first row below the titles and the header. A row with just one word is a title, except below
 * a header: there it is the label of a row without entries. */
static size_t first_entries(const Table *table, Mark last) {
  size_t top = 0;
  bool blanks = has_blanks(table, 1);
  for (bool header = false; top + 1 < table->rows.count; top++) {
    int count = table->rows.at[top].count;
    Strip rest = {top, 1, count - 1, false};
    bool numbered =
        count > 1 && counts_up(table, rest) &&
        (!*cell(table, top, 0) ? !blanks || (top < 8 && !has_blanks(table, top + 1))
                               : counts_up(table, (Strip){top, 0, count, false}) && count > 2);
    bool letters = !header && count > 1 && !*cell(table, top, 0) && *cell(table, top + 1, 0) &&
                   is_one_of(cell(table, top, count - 1), " y t n f ") &&
                   is_number(cell(table, top + 1, 1));
    if (count == 1 ? header || is_entry(cell(table, top, 0), last)
                   : !numbered && !letters && !looks_like_labels(table, rest, last))
      break;
    header = count > 1;
  }
  return top;
}

static Strip column_of(const Grid *grid, int column) {
  return (Strip){grid->top, column, grid->rows, true};
}

static bool is_text(const Table *table, Strip strip) {
  return looks_like_labels(table, strip, MARK_COUNT);
}

/* `labelled` may tell whether the first column holds labels. */
static Grid lay_grid(const Table *table, size_t top, Mark last, Choice labelled) {
  Grid grid = {top, .rows = (int)(table->rows.count - top), .width = widest(table, top)};
  int width = grid.width, above = top ? table->rows.at[top - 1].count : 0;
  bool header = above > 1 && (!table->by_spaces || above == width || above == width - 1);
  bool corner = header && !*cell(table, top - 1, 0);
  grid.left = corner || looks_like_labels(table, column_of(&grid, 0), last);
  /* R leaves the corner out. */
  bool short_header = header && !corner && above == width - 1 &&
                      (grid.left || counts_up(table, column_of(&grid, 0)));
  grid.left = labelled == CHOICE_DETECT ? grid.left || short_header : labelled == CHOICE_YES;
  short_header &= grid.left;
  int end = header ? above + short_header : width;
  grid.width = end;
  if (grid.left)
    grid.labels = column_of(&grid, 0);
  if (end > 3 && labelled != CHOICE_NO && is_text(table, column_of(&grid, 1))) {
    if (!is_text(table, column_of(&grid, 0))) /* a number, and then a name */
      grid.labels = column_of(&grid, 1);
    grid.left = 2;
  } else if (end > 2 && !grid.left && is_text(table, column_of(&grid, end - 1)))
    grid.labels = column_of(&grid, --end);
  grid.columns = end - grid.left;
  if (header)
    grid.header = (Strip){top - 1, grid.left - short_header, grid.columns, false};
  return grid;
}

typedef struct {
  long of[MARK_OTHER + 1];
} Tally;

static Tally tally(const Table *table, size_t top, int left, int end) {
  Tally cells = {{0}};
  for (size_t row = top; row < table->rows.count; row++)
    for (int column = left; column < end && column < table->rows.at[row].written; column++)
      cells.of[mark_of(cell(table, row, column))]++;
  return cells;
}

/* Whether numbers could be labels: whole, all different, and with a 0 at most in front. */
static bool could_label(const Table *table, Strip strip) {
  json_t *seen = json_object();
  bool could = strip.count > 1;
  for (int i = 0; i < strip.count && could; i++) {
    const char *text = strip_cell(table, strip, i);
    could = is_digits(text) && (!i || mark_of(text) != MARK_NO) && !json_object_get(seen, text);
    json_object_set_new(seen, text, json_null()); /* without memory, the user is merely asked */
  }
  json_decref(seen);
  return could;
}

/* As years have. */
static bool has_even_steps(const Table *table, Strip strip) {
  long at[3] = {0};
  for (int i = 0; i < strip.count; i++) {
    at[i % 3] = strtol(strip_cell(table, strip, i), NULL, 10);
    if (i > 1 && at[i % 3] + at[(i - 2) % 3] != 2 * at[(i - 1) % 3])
      return false;
  }
  return strip.count > 3;
}

static bool lay_counts(Reader *reader, Grid *grid, Error *error) {
  const Table *table = &reader->table;
  const ReadOptions *options = &reader->options;
  Choice labelled = table->printed && !options->labels ? CHOICE_NO : options->labels;
  size_t top = table->printed ? 0 : first_entries(table, MARK_COUNT);
  *grid = lay_grid(table, top, MARK_COUNT, labelled);
  if (!grid->header.count && !table->printed && grid->rows > 1 && options->header != CHOICE_NO) {
    const char *corner = cell(table, top, 0);
    Strip first = {top, 1, table->rows.at[top].count - 1, false};
    bool could = could_label(table, first),
         named = !*corner || is_one_of(corner, ID_WORDS) ||
                 (!is_number(corner) && is_number(cell(table, top + 1, 0)));
    if (options->header == CHOICE_YES ||
        (could && (named || (grid->left && has_even_steps(table, first)))))
      *grid = lay_grid(table, ++top, MARK_COUNT, labelled);
    else if (could)
      return reject_row(error, table, top,
                        "this row of numbers is ambiguous: give --header yes if they are labels, "
                        "or --header no if they are counts");
  }
  if (grid->labels.count || labelled || !could_label(table, column_of(grid, 0)))
    return true;
  const char *corner = strip_cell(table, grid->header, 0);
  if (is_one_of(corner, ID_WORDS) || (grid->rows > 2 && counts_up(table, column_of(grid, 0))) ||
      (*corner && !is_number(corner) && is_number(strip_cell(table, grid->header, 1))))
    *grid = lay_grid(table, top, MARK_COUNT, CHOICE_YES);
  else
    return reject_row(error, table, top,
                      "the first column is ambiguous: give --labels yes if its numbers are labels, "
                      "or --labels no if they are counts");
  return true;
}

static double amount(const char *text) {
  double number;
  return parse_number(text, &number) ? number : mark_of(text) == MARK_YES;
}

/* Whether the last row is the sum of the others, or the last column. */
static bool ends_in_sums(const Table *table, const Grid *grid, bool row) {
  int along = row ? grid->columns : grid->rows, across = row ? grid->rows : grid->columns;
  for (int i = 0; i < along; i++) {
    Strip strip = {grid->top + (size_t)(row ? 0 : i), grid->left + (row ? i : 0), across, row};
    double rest = 0;
    for (int k = 0; k + 1 < across; k++)
      rest += amount(strip_cell(table, strip, k));
    const char *last = strip_cell(table, strip, across - 1);
    double excess = amount(last) - rest;
    if (excess * excess > 1e-12 * rest * rest && (*last || i + 1 < along))
      return false;
  }
  return across > 1;
}

static bool drop_sums(Reader *reader, Grid *grid, Error *error) {
  const Table *table = &reader->table;
  for (int row = 1; row >= 0; row--) {
    int *count = row ? &grid->rows : &grid->columns;
    const char *label = strip_cell(table, row ? grid->labels : grid->header, *count - 1),
               *kind = row ? "row" : "column";
    bool named = is_one_of(label, SUM_WORDS) || strstr(label, "Total") || strstr(label, " total"),
         sums = (named || grid->counts) && ends_in_sums(table, grid, row);
    if (named && sums) {
      note(reader, "a %s of sums left out", kind);
      --*count;
    } else if (grid->counts && (named || (sums && *count > 2)) && !reader->options.format)
      return reject_row(error, table, row ? grid->top + (size_t)*count - 1 : grid->top,
                        "the last %s %s: remove it if it holds sums, or give --format matrix if it "
                        "is a vertex",
                        kind, sums ? "is the sum of the others" : "is named as a sum, but is none");
  }
  return true;
}

bool find_grid(Reader *reader, Grid *grid, Error *error) {
  const Table *table = &reader->table;
  const ReadOptions *options = &reader->options;
  size_t top = first_entries(table, MARK_YES);
  if (options->header != CHOICE_DETECT) {
    for (top = 0; top + 1 < table->rows.count && table->rows.at[top].count == 1;)
      top++;
    top += options->header == CHOICE_YES && top + 1 < table->rows.count;
  }
  *grid = lay_grid(table, top, MARK_YES, options->labels);
  /* Rows of counts look like headers among marks. A true header of numbers stands alone. */
  bool counts = tally(table, top, grid->left, grid->left + grid->columns).of[MARK_COUNT];
  size_t first = first_entries(table, MARK_COUNT);
  if (first < top && options->header == CHOICE_DETECT)
    counts |= first + 1 < top || (first && table->rows.at[first - 1].count >= grid->width - 1) ||
              !could_label(table, (Strip){first, 1, table->rows.at[first].count - 1, false});
  if (grid->left == 1 && !options->labels && !is_text(table, grid->labels) &&
      is_number(strip_cell(table, grid->labels, 0)))
    counts |= table->printed || (grid->rows > 1 && !could_label(table, grid->labels) &&
                                 !counts_up(table, grid->labels) &&
                                 mark_of(strip_cell(table, grid->labels, 1)) == MARK_NO);
  if (counts && !lay_counts(reader, grid, error))
    return false;
  grid->counts = counts;
  return drop_sums(reader, grid, error);
}

/* The rule for marks alone. It leaves two columns, and two with a weight, to the edge lists. */
static bool holds_marks(const Table *table, Error *error) {
  size_t top = first_entries(table, MARK_YES);
  int width = widest(table, top);
  Tally first = tally(table, top, 0, 1), second = tally(table, top, 1, 2),
        rest = tally(table, top, 1, width);
  bool plain_first = !(first.of[MARK_COUNT] + first.of[MARK_OTHER]),
       plain_second = !(second.of[MARK_COUNT] + second.of[MARK_OTHER]);
  long wide_titles = 0, others = rest.of[MARK_COUNT] + rest.of[MARK_OTHER];
  for (size_t row = 0; row < top; row++)
    wide_titles += table->rows.at[row].count == width && !is_entry(cell(table, row, 1), MARK_YES);
  if (width == 2 && wide_titles < 1 + (top + 2 < table->rows.count) && plain_first &&
      plain_second && !table->one_numbering && !is_one_of(cell(table, top, 1), " y t n f "))
    return reject_row(error, table, top,
                      "two columns of 0s and 1s are ambiguous: give --format matrix "
                      "for rows against columns, or --format edges for an edge list");
  bool matrix =
      width == 1 ? plain_first
                 : width > 2 && wide_titles < 2 &&
                       (width > 3 ? rest.of[MARK_NO] + rest.of[MARK_YES] > others : plain_second);
  matrix &=
      width != 3 || !is_one_of(cell(table, top, 1), " y t n f ") || !is_number(cell(table, top, 2));
  if (matrix && width == 3 && !top && !plain_first && is_number(cell(table, 0, 0)))
    return reject_row(error, table, top,
                      "three columns of numbers are ambiguous: give --format matrix "
                      "if the first holds labels, or --format edges if the last holds weights");
  return matrix;
}

/* Counts are a matrix when some are 0. A table without any is more likely measurements. */
static bool holds_counts(const Table *table, Error *error) {
  size_t top = first_entries(table, MARK_COUNT);
  Grid grid = lay_grid(table, top, MARK_COUNT, CHOICE_DETECT);
  Tally cells = tally(table, top, grid.left, grid.left + grid.columns);
  long entries = cells.of[MARK_NO] + cells.of[MARK_YES] + cells.of[MARK_COUNT];
  if (grid.width < 3 || grid.columns < 2 || 4 * cells.of[MARK_OTHER] >= entries ||
      is_text(table, column_of(&grid, grid.left + grid.columns - 1)) ||
      (top && is_edge_attribute(cell(table, top - 1, 2))))
    return false;
  if (grid.width > 3 && cells.of[MARK_NO])
    return true;
  /* Three columns are mostly weighted edges. */
  bool suspect =
      grid.rows > 2 && (table->printed ? grid.rows == 3
                                       : !top && !is_number(cell(table, 0, 0)) &&
                                             counts_up(table, (Strip){1, 0, grid.rows - 1, true}));
  suspect |= top && !*cell(table, top - 1, 0) && is_text(table, grid.labels);
  if (grid.width == 3 && !suspect &&
      (!top || !grid.left || !cells.of[MARK_NO] || counts_up(table, grid.labels) ||
       !(is_text(table, grid.labels) || could_label(table, grid.labels))))
    return false;
  return reject_row(
      error, table, top,
      "this table of numbers is ambiguous: give --format matrix if each positive one "
      "is an edge, or --format edges if the first two columns name the ends of edges");
}

bool is_matrix(Reader *reader, Error *error) {
  const Table *table = &reader->table;
  int first, second;
  for (size_t row = 0; row < 6 && row + 1 < table->rows.count; row++)
    if (is_edge_header(table, row, &first, &second) &&
        !is_one_of(cell(table, row, first), " v1 ") && first_entries(table, MARK_COUNT) > row) {
      Tally below = tally(table, row + 1, 1, INT32_MAX);
      if (second < 2 || below.of[MARK_COUNT] + below.of[MARK_OTHER])
        return false;
    }
  return !table->linked &&
         (holds_marks(table, error) || (!error->kind && holds_counts(table, error)));
}
