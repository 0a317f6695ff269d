/* Cells between commas, semicolons, tabs or spaces. This is the only file that needs libcsv. */
#include "formats/table.h"

#ifndef IBIG_CSV

bool from_delimited(TextLines *lines, Table *table, Error *error) {
  (void)lines;
  return reject_at(error, table->name, 1,
                   "a table needs libcsv: install the package libcsv-dev, and build ibig again");
}

#else

#include <csv.h>

/* networkx writes the attributes of an edge in braces. Returns whether they follow just one name.
 */
static bool drop_attributes(Table *table, char *line) {
  char *brace = strstr(line, " {");
  if (brace && line[trimmed_length(line) - 1] == '}' && strchr("}'\"", brace[2])) {
    table->one_numbering = true;
    table->remark = "the attributes left out";
    *brace = '\0';
    return !strpbrk(skip_blanks(line), BLANKS ",;");
  }
  return false;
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
  bool has_quotes, in_comment, exhausted;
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
  if (splitting->in_comment || (!data && table->by_spaces))
    return;
  splitting->exhausted |=
      !table_add_cell(table, text, length) || (splitting->has_quotes && !table_note_quoted(table));
}

static int is_never_space(unsigned char c) {
  (void)c;
  return 0;
}

static int is_plain_space(unsigned char c) {
  return c == ' ';
}

static bool split_line(struct csv_parser *parser, char *line, long number, bool bits, Table *table,
                       Error *error) {
  Splitting splitting = {table, strchr(line, '"') != NULL, false, false};
  size_t length = strlen(line), digits = strspn(line, "01");
  char *comment = table->by_spaces || strchr(line, '"') ? NULL : strstr(line, " # ");
  length = comment ? (size_t)(comment - line) : length;
  while (length && line[length - 1] == ' ')
    length--;
  for (size_t i = 0; i < length && table->by_spaces; i++)
    line[i] = (char)(line[i] == '\t' ? ' ' : line[i]);
  if (bits && digits == length)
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

/* Whether a line such as 101 is a row of a matrix, and not a number among other rows of numbers. */
static bool has_rows_of_bits(const TextLines *lines) {
  long balance = 0;
  for (size_t i = 0; i < lines->all.count; i++) {
    const char *line = lines->all.at[i];
    if (*line && strchr(DIGITS, *line))
      balance += strspn(line, "01") == trimmed_length(line) ? 1 : -1;
  }
  return balance > 0;
}

/* As in "0 1  0 5  1 2". */
static bool is_in_pairs(const TextLines *lines) {
  const char *line;
  EACH_LINE(line, i) {
    for (int cells = 1; has_content(line); cells++) {
      size_t digits = strspn(line, DIGITS), spaces = strspn(line + digits, " ");
      line += digits + spaces;
      if (!digits || (*line && spaces != (cells % 2 ? 1 : 2)))
        return false;
    }
  }
  return true;
}

bool from_delimited(TextLines *lines, Table *table, Error *error) {
  for (size_t i = 0; i < lines->all.count; i++)
    if (drop_attributes(table, lines->all.at[i]))
      return reject_at(error, table->name, i + 1,
                       "this is networkx's multiline adjacency list: write it with write_adjlist");
  struct csv_parser parser;
  if (csv_init(&parser, 0))
    return out_of_memory(error);
  char separator = choose_separator(lines);
  table->by_spaces = separator == ' ';
  table->in_pairs = is_in_pairs(lines);
  bool bits = table->by_spaces && has_rows_of_bits(lines);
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
           split_line(&parser, line, (long)i + 1, bits, table, error);
  }
  csv_free(&parser);
  return done;
}

#endif
