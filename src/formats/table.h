/* A file as rows of cells, and the two ways in which a table can be a graph. */
#ifndef IBIG_TABLE_H
#define IBIG_TABLE_H

#include "formats/reader.h"

typedef struct {
  long line;
  size_t first; /* its first cell */
  int count;    /* without the empty cells at its end */
  int written;  /* with them */
} Row;

/* Comments, empty rows and empty columns at the left are gone. */
typedef struct {
  const char *name;
  bool by_spaces;
  Bytes strings;
  ARRAY(uint32_t) cells; /* offsets into `strings` */
  ARRAY(Row) rows;
} Table;

/* The table is to be freed in any case. */
bool table_read(Text *text, Table *table, Error *error);
void table_free(Table *table);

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

/* Whether the text is, in any letter case, one of the words in a list such as " yes no ". */
bool is_one_of(const char *text, const char *words);

bool check_name(const Table *table, size_t row, const char *name, Error *error);

/* matrix.c and edges.c. The table has a row. */
bool table_is_matrix(const Table *table, bool *matrix, Error *error);
bool read_matrix(const Table *table, const ReadOptions *options, Subject *subject, Error *error);
bool read_edges(const Table *table, const ReadOptions *options, Subject *subject, Error *error);

/* Whether a row names the two ends of an edge, as in "source,target", and in which column. */
bool is_edge_header(const Table *table, size_t row, int *first, int *second);

#endif
