/* A file as rows of cells, and what a cell can mean. */
#ifndef IBIG_TABLE_H
#define IBIG_TABLE_H

#include "formats/text.h"

#include <stdint.h>

enum { MAX_NESTING = 2048 };

typedef struct {
  long line;
  size_t first;   /* its first cell */
  int count;      /* without the empty cells at its end */
  int written;    /* with them */
  bool after_gap; /* an empty row stands above it */
} Row;

/* Comments, empty rows and empty columns at the left are gone. */
typedef struct {
  const char *name;
  Bytes strings;
  ARRAY(uint32_t) cells; /* offsets into `strings` */
  ARRAY(Row) rows;
  Row open; /* the row that is being added */
  long comments;

  /* What the punctuation said. */
  bool by_spaces, printed, listed, linked, arrows, one_numbering;
  const char *remark;
} Table;

/* It changes the lines. The table is to be freed in any case. */
bool table_read(const char *name, TextLines *lines, Table *table, Error *error);
void table_free(Table *table);

bool table_add_cell(Table *table, const char *text, size_t length);
bool table_end_row(Table *table, long line);

/* Fills the table from a printed form, such as nested brackets. False with ERROR_NONE if the lines
 * are none. */
bool undecorate(TextLines *lines, Table *table, Error *error);

/* Empty beyond the end of the row. */
static inline const char *cell(const Table *table, size_t row, int column) {
  const Row *own = &table->rows.at[row];
  return column < own->count ? table->strings.at + table->cells.at[own->first + (size_t)column]
                             : "";
}

#define reject_row(error, table, row, ...)                                                         \
  reject_at(error, (table)->name, (table)->rows.at[row].line, __VA_ARGS__)

/* With a decimal point or a decimal comma, in any locale. */
bool parse_number(const char *text, double *value);
bool is_number(const char *text);
bool is_digits(const char *text);

/* Whether the text is, in any letter case, one of the words in a list such as " yes no ". */
bool is_one_of(const char *text, const char *words);

/* A count is a positive number other than 1. An empty cell is a no. */
typedef enum { MARK_NO, MARK_YES, MARK_COUNT, MARK_OTHER } Mark;
Mark mark_of(const char *text);
bool is_missing(const char *text);

bool check_name(const char *file, long line, const char *name, Error *error);

#endif
