#include "formats/table.h"

#include "base/json.h"

#include <csv.h>
#include <math.h>
#include <strings.h>

void table_free(Table *table) {
  free(table->strings.at);
  free(table->cells.at);
  free(table->rows.at);
}

bool parse_number(const char *text, double *value) {
  char copy[64], *end;
  size_t length = strlen(text);
  if (!length || length >= sizeof copy || strspn(text, "0123456789+-.,eE") != length)
    return false;
  memcpy(copy, text, length + 1);
  if ((end = strchr(copy, ',')))
    *end = '.';
  *value = strtod(copy, &end);
  return !*end && isfinite(*value);
}

bool is_one_of(const char *text, const char *words) {
  size_t length = strlen(text);
  for (; length && words[0] && words[1]; words = strchr(words + 1, ' '))
    if (strncasecmp(words + 1, text, length) == 0 && words[1 + length] == ' ' && !strchr(text, ' '))
      return true;
  return false;
}

bool check_name(const Table *table, size_t row, const char *name, Error *error) {
  json_t *text = json_string(name);
  bool valid = text != NULL;
  json_decref(text);
  if (!valid)
    return reject_row(error, table, row, "a name is not valid Unicode");
  return strlen(name) <= MAX_NAME_BYTES - 8 ||
         reject_row(error, table, row, "a name is longer than %d bytes", MAX_NAME_BYTES - 8);
}

/* All lines, each terminated, as UTF-8. Text that is not UTF-8 is taken as Windows-1252. */
static bool read_lines(Text *text, Bytes *lines, Error *error) {
  Bytes raw = {0};
  bool done = true;
  while (done && text_next(text, error)) {
    size_t length = text->line.count + 1;
    if ((raw.count + length) >> 20 >= MAX_TABLE_MIB)
      done = reject_at(error, text->name, text->number, "a table may have at most %d MiB",
                       MAX_TABLE_MIB);
    else if ((done = array_reserve(&raw, raw.count + length) || out_of_memory(error)))
      memcpy(raw.at + (raw.count += length) - length, text->line.at, length);
  }
  size_t good;
  done = done && error->kind == ERROR_NONE;
  if (done && raw.count && !to_utf8("UTF-8", raw.at, raw.count, lines, &good) &&
      !to_utf8("WINDOWS-1252", raw.at, raw.count, lines, &good)) {
    long line = 1;
    for (size_t i = 0; i < good; i++)
      line += !raw.at[i];
    done = lines->at
               ? reject_at(error, text->name, line, "the text is neither UTF-8 nor Windows-1252")
               : out_of_memory(error);
  }
  free(raw.at);
  return done;
}

/* Blanks out comments, and the attributes that networkx writes in braces. Spaces that spreadsheets
 * and web pages leave behind become plain ones. */
static void clean_line(char *line) {
  char *first = line + strspn(line, " \t"), *end = line + strlen(line), *brace = strstr(line, " {");
  for (char *space = line; (space = strstr(space, "\xC2\xA0"));)
    space[0] = space[1] = ' ';
  while (end > first && (end[-1] == ' ' || end[-1] == '\t'))
    end--;
  if (*first == '#')
    memset(line, ' ', strlen(line));
  else if (brace && end[-1] == '}' && strchr("}'\"", brace[2]))
    memset(brace, ' ', strlen(brace));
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
static char choose_separator(const Bytes *lines) {
  for (const char *separator = "\t;,"; *separator; separator++) {
    long with = 0, without = 0, without_later = 0;
    for (const char *line = lines->at; line < lines->at + lines->count; line += strlen(line) + 1) {
      const char *start = line + strspn(line, " \t");
      if (!*start)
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
  Row row;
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
  splitting->in_comment |= table->by_spaces && length && *text == '#' && splitting->row.count >= 2;
  if (splitting->in_comment || (!data && table->by_spaces))
    return;
  Bytes *strings = &table->strings;
  if (!array_push(&table->cells, (uint32_t)strings->count) ||
      !array_reserve(strings, strings->count + length + 1)) {
    splitting->exhausted = true;
    return;
  }
  memcpy(strings->at + strings->count, text, length);
  strings->count += length;
  strings->at[strings->count++] = '\0';
  splitting->row.written++;
  if (length)
    splitting->row.count = splitting->row.written;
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
  Splitting splitting = {table, {number, table->cells.count, 0, 0}, false, false};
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
  return (!splitting.exhausted &&
          (!splitting.row.count || array_push(&table->rows, splitting.row))) ||
         out_of_memory(error);
}

static void drop_empty_columns(Table *table) {
  while (table->rows.count) {
    for (size_t row = 0; row < table->rows.count; row++)
      if (*cell(table, row, 0))
        return;
    for (Row *row = table->rows.at; row < table->rows.at + table->rows.count; row++)
      *row = (Row){row->line, row->first + 1, row->count - 1, row->written - 1};
  }
}

bool table_read(Text *text, Table *table, Error *error) {
  *table = (Table){.name = text->name};
  Bytes lines = {0};
  struct csv_parser parser;
  bool done = read_lines(text, &lines, error);
  if (done && lines.count && (done = !csv_init(&parser, 0) || out_of_memory(error))) {
    for (char *line = lines.at; line < lines.at + lines.count; line += strlen(line) + 1)
      clean_line(line);
    char separator = choose_separator(&lines);
    table->by_spaces = separator == ' ';
    csv_set_delim(&parser, (unsigned char)separator);
    csv_set_space_func(&parser, table->by_spaces ? is_never_space : is_plain_space);
    long number = 1;
    for (char *line = lines.at; done && line < lines.at + lines.count; line += strlen(line) + 1) {
      /* Strict mode alone sees an unclosed quote, but forbids one inside a name such as a"b. */
      bool quotes_a_cell = false;
      for (char *quote = line; (quote = strchr(quote, '"')); quote++)
        quotes_a_cell |= quote == line || quote[-1] == separator || quote[-1] == ' ';
      csv_set_opts(&parser, CSV_EMPTY_IS_NULL | (quotes_a_cell ? CSV_STRICT | CSV_STRICT_FINI : 0));
      done = strncmp(line, "sep=", 4) == 0 || split_line(&parser, line, number, table, error);
      number++;
    }
    csv_free(&parser);
  }
  free(lines.at);
  if (done)
    drop_empty_columns(table);
  return done;
}
