/* Where the edges stand in a table, and whether the table is a list of edges at all. */
#include "formats/edges.h"

#include "formats/formats.h"

#include <ctype.h>

enum { TITLE_ROWS = 6 };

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

bool is_weight(const char *heading) {
  return is_one_of(heading,
                   " weight weights value count counts freq frequency n w present presence "
                   "edge abundance rating score strength ");
}

bool is_edge_attribute(const char *heading) {
  return is_weight(heading) ||
         is_one_of(heading, " type kind label id directed time timestamp interaction relation ");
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

/* A word for yes or no. */
static bool is_answer(const char *text) {
  return mark_of(text) <= MARK_YES && !is_number(text);
}

static bool all_below(const Table *table, size_t row, int column, bool (*test)(const char *)) {
  for (size_t other = row + 1; other < table->rows.count; other++)
    if (table->rows.at[other].count > 1 && !test(cell(table, other, column)))
      return false;
  return row + 1 < table->rows.count;
}

/* R's write.table and pandas' print put no heading over their row numbers. R quotes its names, and
 * pandas counts from 0. */
static bool has_bare_index(const Table *table, size_t header) {
  size_t top = header + 1;
  if (top == table->rows.count || !table->by_spaces ||
      table->rows.at[top].count != table->rows.at[header].count + 1)
    return false;
  bool counts_from_zero = top + 1 < table->rows.count && !strchr(cell(table, top, 2), '.');
  for (size_t row = top; row < table->rows.count; row++)
    counts_from_zero &=
        is_digits(cell(table, row, 0)) && strtoul(cell(table, row, 0), NULL, 10) == row - top;
  return counts_from_zero ||
         (strcmp(cell(table, top, 0), "1") == 0 && !is_number(cell(table, top, 2)));
}

static bool find_named_header(const Table *table, Layout *layout) {
  for (size_t row = 0; row < TITLE_ROWS && row < table->rows.count; row++) {
    Layout found = {row + 1, .header = true};
    if (!is_edge_header(table, row, &found.first, &found.second))
      continue;
    /* u, v, v1 and v2 are as likely to be vertices, so they must stand first and only once. */
    bool plain = strlen(cell(table, row, found.first)) <= 2;
    if (recurs_below(table, row, found) ||
        (plain && (found.top == table->rows.count || (row && table->rows.at[row - 1].count > 1))))
      return false;
    int shift = has_bare_index(table, row);
    *layout = (Layout){found.top, found.first + shift, found.second + shift, .header = true};
    return true;
  }
  return false;
}

static bool is_name(const char *text) {
  return !is_number(text);
}

/* A line of prose above the edges has more words than they have, and no weight. */
static bool is_title(const Table *table, size_t row, size_t last) {
  if (table->rows.at[row].count == 1)
    return true;
  const char *third = cell(table, row, 2);
  bool is_prose = table->by_spaces && table->rows.at[row].count > table->rows.at[last].count &&
                  mark_of(third) == MARK_OTHER && !is_number(third);
  return row < TITLE_ROWS && is_prose && !recurs_below(table, row, (Layout){.second = 1});
}

/* A header shows by a cell of another kind than those below it. */
static bool is_plain_header(const Table *table, size_t top, size_t last) {
  const char *third = cell(table, top, 2);
  bool says_answer = is_answer(third) && !(is_one_of(third, " present ") &&
                                           !is_one_of(cell(table, last, 2), " present absent "));
  bool names_attribute = is_edge_attribute(third) && strlen(third) > 1 &&
                         !recurs_below(table, top, (Layout){.second = 1});
  bool heads_answers = all_below(table, top, 2, is_answer) && *cell(table, last, 2);
  bool heads_weights = *third && !is_number(third) && all_below(table, top, 2, is_number);
  bool heads_numbers = !is_number(cell(table, top, 0)) && !is_number(cell(table, top, 1)) &&
                       all_below(table, top, 0, is_number) && all_below(table, top, 1, is_number);
  return (top < last && !says_answer && (names_attribute || heads_answers)) || heads_weights ||
         heads_numbers;
}

static bool check_columns_of_names(const Table *table, size_t top, size_t last, Error *error) {
  const char *third = cell(table, top, 2);
  for (int j = 0; j < 2 && *third && !is_number(third); j++) {
    bool holds_weights = is_weight(cell(table, top, j)) && strlen(cell(table, top, j)) > 1 &&
                         all_below(table, top, j, is_number);
    bool holds_answers = strlen(cell(table, last, j)) > 1 && all_below(table, top, j, is_answer);
    if (holds_weights || holds_answers)
      return reject_row(
          error, table, top,
          "column %d holds weights or answers, not names: move it behind the two columns of names",
          j + 1);
  }
  return true;
}

/* A hyphen may be part of a name, so a-b is no edge. Nor is a file of such words a graph. */
static bool check_hyphens(const Table *table, Error *error) {
  for (size_t row = 0; row < table->rows.count; row++)
    if (table->rows.at[row].count > 1 || !strchr(cell(table, row, 0), '-'))
      return true;
  return reject_row(error, table, 0,
                    "'%.40s' is one name: write an edge with a space, as in 'a b' or 'a -- b'",
                    cell(table, 0, 0));
}

bool find_layout(Reader *reader, Layout *layout, Error *error) {
  const Table *table = &reader->table;
  Choice header = reader->options.header;
  *layout = (Layout){.second = 1};
  if (!check_hyphens(table, error))
    return false;
  if (header == CHOICE_NO || table->linked || (table->printed && !header) ||
      find_named_header(table, layout))
    return true;
  size_t top = 0, last = table->rows.count - 1;
  while (last && table->rows.at[last].count == 1)
    last--;
  if (table->rows.at[last].count == 1 && header != CHOICE_YES) /* names alone */
    return true;
  while (top < last && is_title(table, top, last))
    top++;
  const char *first = cell(table, top, 0), *second = cell(table, top, 1);
  if (!*first && *cell(table, top, 2)) { /* pandas and R leave the headings of an index empty */
    *layout = *second ? (Layout){top + 1, 1, 2, .header = true}
                      : (Layout){top + 1, 0, 1, .header = true, .is_stacked = true};
    return true;
  }
  if (!check_columns_of_names(table, top, last, error))
    return false;
  layout->header = header == CHOICE_YES || is_plain_header(table, top, last);
  layout->top = top + layout->header;
  bool are_words = top + 1 < last && is_word(first) && is_word(second);
  bool number_the_columns = strcmp(first, "0") == 0 && strcmp(second, "1") == 0 &&
                            all_below(table, top, 0, is_name) && all_below(table, top, 1, is_name);
  return layout->header || !(are_words || number_the_columns) ||
         recurs_below(table, top, *layout) ||
         doubt_row(reader, top, YES_OR_NO("--header"), error,
                   "'%.40s' and '%.40s' occur nowhere else, so it is ambiguous whether this row is "
                   "a header",
                   first, second);
}

/* A heading, allowing for the one that R leaves out. */
const char *heading(const Table *table, Layout layout, int column) {
  int ends[2], shift = layout.header && is_edge_header(table, layout.top - 1, ends, ends + 1)
                           ? layout.first - ends[0]
                           : 0;
  return layout.header && column >= shift ? cell(table, layout.top - 1, column - shift) : "";
}

/* Finds the column that says whether a row is an edge, and tells of those that are left out. */
void find_decider(Reader *reader, Layout *layout) {
  const Table *table = &reader->table;
  int width = layout->header ? table->rows.at[layout->top - 1].count + 1 : 0;
  layout->decider = (layout->first > layout->second ? layout->first : layout->second) + 1;
  for (int j = width - 1; j >= 0; j--)
    if (is_weight(heading(table, *layout, j)))
      layout->decider = j;
  if (is_one_of(heading(table, *layout, layout->decider), " id label directed time timestamp "))
    layout->decider = width;
  long answers = 0, noes = 0, others = 0;
  for (size_t row = layout->top; row < table->rows.count; row++) {
    const char *text = cell(table, row, layout->decider);
    answers += *text && is_answer(text) && !is_one_of(text, " + - ");
    noes += *text && mark_of(text) == MARK_NO;
    others += !is_answer(text) && !is_missing(text);
  }
  layout->by_marks = answers > others;
  layout->blank_is_no = !noes;
  if (layout->by_marks)
    note(reader, "column %d says which rows are edges", layout->decider + 1);
  if (layout->header)
    note(reader, "a header");
  for (int j = 0; j < width && j < 100; j++)
    if (j != layout->first && j != layout->second && *heading(table, *layout, j) &&
        (j != layout->decider || !(layout->by_marks || is_weight(heading(table, *layout, j)))))
      note(reader, "column '%.20s' left out", heading(table, *layout, j));
}

/* Columns that are named like the ends of edges may yet be those of a matrix: V1 and V2 in R, or
 * any two among columns of marks. */
static bool declares_edges(const Table *table, Layout layout) {
  bool has_only_marks = true;
  for (size_t row = layout.top; row < table->rows.count; row++)
    for (int j = 1; j < table->rows.at[row].count; j++)
      has_only_marks &= mark_of(cell(table, row, j)) <= MARK_YES;
  return !is_one_of(heading(table, layout, layout.first), " v1 ") &&
         (layout.second < 2 || !has_only_marks);
}

/* Most rows are two names, with at most a weight or an answer, unless a header explains more. A
 * table of measurements also has a header, but no name in its first column recurs. */
Evidence weigh_edges(Reader *reader, Error *error) {
  const Table *table = &reader->table;
  Layout layout;
  if (table->listed || !check_hyphens(table, error))
    return NO_EVIDENCE;
  if (find_named_header(table, &layout))
    return declares_edges(table, layout) ? BY_DECLARATION : BY_SHAPE;
  Reader trial = *reader;
  bool is_doubtful = !find_layout(&trial, &layout, &(Error){0});
  layout.header |= is_doubtful;
  layout.top += is_doubtful;
  long pairs = 0, longer = 0, repeats = 0, fractions = 0;
  json_t *seen = json_object();
  for (size_t row = layout.top; row < table->rows.count; row++) {
    int count = table->rows.at[row].count - layout.first;
    const char *third = cell(table, row, layout.second + 1);
    pairs += count == 2 || (count == 3 && (is_number(third) || is_answer(third)));
    longer += count > 1;
    for (int j = layout.first; j <= layout.second && count > 1 && row < MAX_ORDER; j++) {
      const char *name = cell(table, row, j);
      fractions += is_number(name) && strpbrk(name, ".,") &&
                   strtod(name, NULL) != (double)strtol(name, NULL, 10);
      repeats += j == layout.first && json_object_get(seen, name);
      json_object_set_new(seen, name, json_null()); /* without memory, the file is refused */
    }
  }
  json_decref(seen);
  bool are_measurements = layout.header && (fractions || pairs < longer) && !repeats &&
                          !is_edge_attribute(heading(table, layout, layout.second + 1));
  if (!longer)
    return NO_EVIDENCE;
  return !are_measurements && (layout.header || 2 * pairs >= longer) ? BY_SHAPE : POSSIBLE;
}
