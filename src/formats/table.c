#include "formats/table.h"

void table_free(Table *table) {
  free(table->strings.at);
  free(table->cells.at);
  free(table->rows.at);
  json_decref(table->quoted);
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

bool table_note_quoted(Table *table) {
  const char *text = table->strings.at + table->cells.at[table->cells.count - 1];
  if (!has_stray_punctuation(text))
    return true;
  return (table->quoted || (table->quoted = json_object())) &&
         !json_object_set_new_nocheck(table->quoted, text, json_null());
}

bool table_add_word(Table *table, const char *text, size_t length) {
  for (; length && strchr(BLANKS, *text); length--)
    text++;
  while (length && strchr(BLANKS, text[length - 1]))
    length--;
  bool quoted = length > 1 && strchr("\"'$`", *text) && text[length - 1] == *text;
  return quoted ? table_add_cell(table, text + 1, length - 2) && table_note_quoted(table)
                : table_add_cell(table, text, length);
}

bool table_add_words(Table *table, const char *text, const char *between, bool keep_empty) {
  for (size_t length;; text += length + 1) {
    length = strcspn(text, between);
    if ((keep_empty || strspn(text, BLANKS) < length) && !table_add_word(table, text, length))
      return false;
    if (!text[length])
      return true;
  }
}

bool table_end_row(Table *table, long line) {
  Row row = table->open;
  row.line = line;
  table->open = row.count ? (Row){0}
                          : (Row){.empties = row.empties + 1,
                                  .after_gap = true,
                                  .opens = row.opens,
                                  .declared = row.declared};
  return !row.count || array_push(&table->rows, row);
}

size_t link_at(const char *text, bool *arrow) {
  static const char *const links[] = {
      "<->", "<-->", "---", "->", "-->", "→", "--", "↔", "—", "\\[UndirectedEdge]", "- ", "– "};
  for (int i = 0; i < COUNT_OF(links) && *text && strchr("<-\xE2\\", *text); i++)
    if (strncmp(text, links[i], strlen(links[i])) == 0) {
      *arrow |= 3 <= i && i <= 5;
      return strlen(links[i]);
    }
  return 0;
}

size_t word_at(const char *text, const char *ends) {
  bool ignored = false;
  const char *close = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
  size_t length = close ? (size_t)(close + 1 - text) : 0;
  while (!close && !strchr(ends, text[length]) &&
         !(link_at(text + length, &ignored) && !strchr(BLANKS, text[length + 1])))
    length++;
  return length;
}
