/* From lines to a table. Each form is recognised on all its lines, and only its punctuation is
 * taken away: what the cells mean is decided later. */
#include "formats/table.h"

/* A comment shrinks to its mark. Spaces that spreadsheets and web pages leave behind become plain.
 */
static void clean_line(Table *table, char *line) {
  for (char *space = line; (space = strstr(space, "\xC2\xA0"));)
    space[0] = space[1] = ' ';
  char *first = skip_blanks(line);
  if (*first == '#' || strncmp(first, "```", 3) == 0 ||
      (*first == '%' && strchr(" %", first[1]) && !strpbrk(first, ",;\t"))) {
    table->comments++;
    line[0] = '#';
    line[1] = '\0';
  }
}

/* R labels rows [1,] and columns [,1]. They become r1 and c1, so that no comma remains. */
static void relabel_r(char *line) {
  for (char *at = line; (at = strchr(at, '[')); at++) {
    size_t column = at[1] == ',', digits = strspn(at + 1 + column, DIGITS);
    if (digits && strncmp(at + 1 + column + digits, &",]"[column], 2 - column) == 0) {
      at[0] = at[digits + 2] = ' ';
      at[column] = column ? 'c' : 'r';
      at[digits + 1] = (char)(column ? at[digits + 1] : ' ');
    }
  }
}

static bool starts_as_r_prints(const char *line) {
  const char *after = line + (*line == '[' ? 1 + strspn(line + 1, DIGITS) : 0);
  bool is_header = after == line + 1, is_row = *after == ',' && after[1] == ']' && after[2];
  return *line == '[' && *after == ',' && (is_header || is_row);
}

static void drop_empty_columns(Table *table) {
  while (table->rows.count) {
    for (size_t row = 0; row < table->rows.count; row++)
      if (*cell(table, row, 0))
        return;
    for (Row *row = table->rows.at; row < table->rows.at + table->rows.count; row++) {
      row->first++;
      row->count--;
      row->written--;
    }
  }
}

static bool try_forms(TextLines *lines, Table *table, Error *error) {
  static Form *const forms[] = {from_latex, from_brackets, from_markdown, from_colons, from_links};
  for (size_t i = 0; i < lines->all.count; i++) {
    clean_line(table, lines->all.at[i]);
    if (starts_as_r_prints(skip_blanks(lines->all.at[i])))
      relabel_r(lines->all.at[i]);
  }
  for (int i = 0; i < COUNT_OF(forms); i++) {
    if (forms[i](lines, table, error) && table->rows.count)
      return true;
    if (error->kind)
      return false;
    table_free(table);
    *table = (Table){.name = table->name, .comments = table->comments};
  }
  return from_delimited(lines, table, error);
}

bool tabulate(const char *name, const TextLines *lines, const json_t *json, Table *table,
              Error *error) {
  *table = (Table){.name = name};
  TextLines own = {0};
  bool done =
      json ? from_json(json, table, error)
           : (lines_copy(lines, &own) || out_of_memory(error)) && try_forms(&own, table, error);
  lines_free(&own);
  if (done)
    drop_empty_columns(table);
  return done;
}
