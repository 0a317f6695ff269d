#include "formats/table.h"

#include <csv.h>

void table_free(Table *table) {
  free(table->strings.at);
  free(table->cells.at);
  free(table->rows.at);
}

bool table_add_cell(Table *table, const char *text, size_t length) {
  Bytes *strings = &table->strings;
  Row *row = &table->open;
  if (!row->written)
    row->first = table->cells.count;
  if (!array_push(&table->cells, (uint32_t)strings->count) ||
      !array_reserve(strings, strings->count + length + 1))
    return false;
  memcpy(strings->at + strings->count, text, length);
  strings->count += length;
  strings->at[strings->count++] = '\0';
  row->written++;
  row->count = length ? row->written : row->count;
  return true;
}

bool table_end_row(Table *table, long line) {
  Row row = table->open;
  row.line = line;
  table->open = (Row){.after_gap = !row.count};
  return !row.count || array_push(&table->rows, row);
}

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

/* networkx writes the attributes of an edge in braces. */
static void drop_attributes(Table *table, char *line) {
  char *brace = strstr(line, " {");
  if (brace && line[trimmed_length(line) - 1] == '}' && strchr("}'\"", brace[2])) {
    table->one_numbering = true;
    table->remark = "the attributes left out";
    *brace = '\0';
  }
}

static bool has_unquoted(const char *line, char separator) {
  bool quoted = false;
  for (const char *c = line; *c; c++) {
    if (*c == '"' && (quoted || c == line || strchr(" \t,;\"", c[-1])))
      quoted = !quoted;
    else if (*c == separator && !quoted)
      return true;
    else if (*c == '#' && !quoted && c > line && c[-1] == ' ')
      break;
  }
  return false;
}

/* The first that half of the lines have. Tabs that only some rows use are white space. */
static char choose_separator(const TextLines *lines) {
  for (const char *separator = "\t;,"; *separator; separator++) {
    long with = 0, without = 0, without_later = 0;
    for (size_t i = 0; i < lines->all.count; i++) {
      const char *line = lines->all.at[i], *start = skip_blanks(line);
      if (!*start || *start == '#')
        continue;
      if (strncmp(line, "sep=", 4) == 0 && line[4] && !line[5])
        return line[4];
      bool has = has_unquoted(start, *separator);
      with += has;
      without += !has;
      without_later += with && !has && strchr(start, ' ');
    }
    if (with && with >= without && (*separator != '\t' || !without_later))
      return *separator;
  }
  return ' ';
}

typedef struct {
  Table *table;
  bool in_comment, exhausted;
} Splitting;

/* libcsv passes NULL for an empty cell without quotes. */
static void take_cell(void *data, size_t length, void *context) {
  Splitting *splitting = context;
  Table *table = splitting->table;
  const char *text = data ? data : "";
  for (; length && (*text == ' ' || *text == '\t'); length--)
    text++;
  while (length && (text[length - 1] == ' ' || text[length - 1] == '\t'))
    length--;
  splitting->in_comment |= table->by_spaces && length && *text == '#' && table->open.count >= 2;
  if (!splitting->in_comment && (data || !table->by_spaces))
    splitting->exhausted |= !table_add_cell(table, text, length);
}

static int is_never_space(unsigned char c) {
  (void)c;
  return 0;
}

static int is_plain_space(unsigned char c) {
  return c == ' ';
}

static bool split_line(struct csv_parser *parser, char *line, long number, Table *table,
                       Error *error) {
  Splitting splitting = {table, false, false};
  size_t length = strlen(line), digits = strspn(line, "01");
  char *comment = table->by_spaces || strchr(line, '"') ? NULL : strstr(line, " # ");
  length = comment ? (size_t)(comment - line) : length;
  while (length && line[length - 1] == ' ')
    length--;
  for (size_t i = 0; i < length && table->by_spaces; i++)
    line[i] = (char)(line[i] == '\t' ? ' ' : line[i]);
  if (table->by_spaces && digits == length) /* a row of a matrix with no separators */
    for (size_t i = 0; i < length; i++)
      take_cell(line + i, 1, &splitting);
  else if (csv_parse(parser, line, length, take_cell, NULL, &splitting) != length)
    return csv_error(parser) != CSV_EPARSE
               ? out_of_memory(error)
               : reject_at(error, table->name, number,
                           "a quote inside a quoted name must be doubled");
  else if (csv_fini(parser, take_cell, NULL, &splitting))
    return reject_at(error, table->name, number, "a quote is not closed on its line");
  table->comments += comment || splitting.in_comment;
  return (!splitting.exhausted && table_end_row(table, number)) || out_of_memory(error);
}

static void drop_empty_columns(Table *table) {
  while (table->rows.count) {
    for (size_t row = 0; row < table->rows.count; row++)
      if (*cell(table, row, 0))
        return;
    for (Row *row = table->rows.at; row < table->rows.at + table->rows.count; row++)
      *row = (Row){row->line, row->first + 1, row->count - 1, row->written - 1, row->after_gap};
  }
}

static bool split_lines(TextLines *lines, Table *table, Error *error) {
  struct csv_parser parser;
  if (csv_init(&parser, 0))
    return out_of_memory(error);
  for (size_t i = 0; i < lines->all.count; i++)
    drop_attributes(table, lines->all.at[i]);
  char separator = choose_separator(lines);
  table->by_spaces = separator == ' ';
  csv_set_delim(&parser, (unsigned char)separator);
  csv_set_space_func(&parser, table->by_spaces ? is_never_space : is_plain_space);
  bool done = true;
  for (size_t i = 0; done && i < lines->all.count; i++) {
    /* Strict mode alone sees an unclosed quote, but forbids one inside a name such as a"b. */
    char *line = lines->all.at[i];
    bool quotes_a_cell = false;
    for (char *quote = line; (quote = strchr(quote, '"')); quote++)
      quotes_a_cell |= quote == line || quote[-1] == separator || quote[-1] == ' ';
    csv_set_opts(&parser, CSV_EMPTY_IS_NULL | (quotes_a_cell ? CSV_STRICT | CSV_STRICT_FINI : 0));
    done = *line == '#' || strncmp(line, "sep=", 4) == 0 ||
           split_line(&parser, line, (long)i + 1, table, error);
  }
  csv_free(&parser);
  return done;
}

bool table_read(const char *name, TextLines *lines, Table *table, Error *error) {
  *table = (Table){.name = name};
  for (size_t i = 0; i < lines->all.count; i++)
    clean_line(table, lines->all.at[i]);
  if (!undecorate(lines, table, error) && (error->kind || !split_lines(lines, table, error)))
    return false;
  drop_empty_columns(table);
  return true;
}
