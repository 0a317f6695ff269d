/* Rows with a vertex and then its neighbours: adjacency lists, and Cytoscape's SIF. */
#include "formats/formats.h"

/* Lists that are printed side by side put a second "name:" among the neighbours. */
static bool check_one_list(Reader *reader, const char *name, Error *error) {
  const char *colon = strrchr(name, ':');
  return !reader->table.listed || reader->options.format || !colon || !strchr(BLANKS, colon[1]) ||
         refuse(reader, error,
                "'%.40s' seems to start a second list: write one list a line, or give --format "
                "lists if the colon is part of a name",
                name);
}

static bool read_rows(Reader *reader, int skipped, Subject *subject, Error *error) {
  const Table *table = &reader->table;
  Listing listing = {reader, .two_sides = asked_for(reader, "sides"), .from_both_ends = true};
  bool done = true;
  for (size_t row = 0; row < table->rows.count && done; row++) {
    int vertex, count = table->rows.at[row].count;
    reader->at = table->rows.at[row].line;
    done = *cell(table, row, 0) && (count == 1 || count > 1 + skipped)
               ? list_vertex(&listing, cell(table, row, 0), 0, &vertex, error)
               : refuse(reader, error, "an edge needs two names");
  }
  for (size_t row = 0; row < table->rows.count; row++)
    for (int i = 1 + skipped; i < table->rows.at[row].count && done; i++) {
      reader->at = table->rows.at[row].line;
      done = !*cell(table, row, i) ||
             (check_one_list(reader, cell(table, row, i), error) &&
              list_edge(&listing, cell(table, row, 0), cell(table, row, i), 1, error));
    }
  if (done && !skipped && !reader->options.digraph && !is_listed_twice(&listing))
    note(reader, "a neighbour listed from one end is an edge");
  return finish_listing(&listing, done, subject, error);
}

bool is_sif(Reader *reader, Error *error) {
  (void)error;
  const Table *table = &reader->table;
  const char *name = reader->text.name, *relation = NULL;
  bool known = true, constant = true;
  long triples = 0, values = 0;
  for (size_t row = 0; row < table->rows.count; row++) {
    const char *own = cell(table, row, 1);
    if (table->rows.at[row].count == 1)
      continue;
    if (table->rows.at[row].count == 2 || table->listed)
      return false;
    relation = triples++ ? relation : own;
    constant &= strcmp(own, relation) == 0 && mark_of(own) == MARK_OTHER;
    known &= is_one_of(own, " pp pd pr rc cr gl pm mp interacts interacts-with interacts_with ");
    values += mark_of(cell(table, row, 2)) != MARK_OTHER;
  }
  return triples && (known || (constant && triples > 2 && !values) ||
                     (strlen(name) > 4 && is_one_of(name + strlen(name) - 4, " .sif ")));
}

bool read_sif(Reader *reader, Subject *subject, Error *error) {
  note(reader, "the relations left out");
  return read_rows(reader, 1, subject, error);
}

typedef struct {
  long targets, heads_among_them, recurring, answered, whole_numbers, marks;
  bool distinct; /* no vertex starts two rows, or stands twice in one */
} Census;

static bool take_census(const Table *table, Census *census) {
  json_t *rows = json_object(), *seen = json_object();
  bool done = rows && seen;
  for (size_t row = 0; row < table->rows.count && done && census->distinct; row++) {
    json_t *own = json_object();
    census->distinct = !json_object_get(rows, cell(table, row, 0));
    done = !json_object_set_new(rows, cell(table, row, 0), own);
    for (int i = 0; i < table->rows.at[row].count && done && census->distinct; i++) {
      census->distinct = *cell(table, row, i) && !json_object_get(own, cell(table, row, i));
      done = !json_object_set_new(own, cell(table, row, i), json_null());
    }
  }
  for (size_t row = 0; row < table->rows.count && done && census->distinct; row++)
    for (int i = 1; i < table->rows.at[row].count && done; i++) {
      const char *name = cell(table, row, i);
      json_t *its_row = json_object_get(rows, name);
      census->targets++;
      census->heads_among_them += its_row != NULL;
      census->answered += json_object_get(its_row, cell(table, row, 0)) != NULL;
      census->recurring += json_object_get(seen, name) != NULL;
      census->whole_numbers += is_digits(name) && is_digits(cell(table, row, 0));
      census->marks += mark_of(name) != MARK_OTHER;
      done = !json_object_set_new(seen, name, json_null());
    }
  json_decref(rows);
  json_decref(seen);
  return done;
}

/* Without colons, the evidence is that the rows answer each other, or that their lengths vary while
 * their names recur. */
bool is_lists(Reader *reader, Error *error) {
  const Table *table = &reader->table;
  if (table->listed || table->printed || table->rows.count > MAX_ORDER)
    return table->listed;
  int shortest = INT32_MAX, longest = 0, first, second;
  size_t wide = 0, started = 0;
  for (size_t row = 0; row < table->rows.count; row++) {
    Row own = table->rows.at[row];
    if (row < 2 && is_edge_header(table, row, &first, &second) &&
        strlen(cell(table, row, first)) > 2)
      return false;
    wide += own.count > 2;
    if (own.count > 1 && started++) { /* the first such row may be a title or a header */
      shortest = own.count < shortest ? own.count : shortest;
      longest = own.count > longest ? own.count : longest;
    }
  }
  Census census = {.distinct = true};
  if (!wide || !(take_census(table, &census) || out_of_memory(error)) || !census.distinct)
    return false;
  if (census.answered == census.targets ||
      (census.heads_among_them == census.targets && started < table->rows.count))
    return true;
  if (shortest >= longest || wide < 2)
    return false;
  if (census.whole_numbers < census.targets)
    return !census.marks && 3 * census.recurring >= census.targets;
  return longest > 3 ||
         refuse(reader, error,
                "rows of two and three numbers are ambiguous: give --format lists if the third "
                "is a neighbour, or --format edges if it is a weight");
}

bool read_lists(Reader *reader, Subject *subject, Error *error) {
  return read_rows(reader, 0, subject, error);
}
