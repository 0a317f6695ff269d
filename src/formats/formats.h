/* What the readers of the formats share. */
#ifndef IBIG_FORMATS_H
#define IBIG_FORMATS_H

#include "base/json.h"
#include "formats/reader.h"

typedef bool Detector(Reader *reader, Error *error);
typedef bool GraphReader(Reader *reader, Subject *subject, Error *error);

Detector is_graph6, is_dimacs, is_market, is_context, is_konect, is_showg, is_pajek, is_gml,
    is_graphml, is_dot, is_sif, is_lists, is_matrix, is_edges;
GraphReader read_graph6, read_dimacs, read_market, read_context, read_konect, read_showg,
    read_pajek, read_gml, read_graphml, read_dot, read_sif, read_lists, read_matrix, read_edges;

#define refuse(reader, error, ...) reject_at(error, (reader)->text.name, (reader)->at, __VA_ARGS__)

/* Adds a remark to the line on what was read, unless it is there. */
void note(Reader *reader, const char *format, ...) PRINTF_LIKE(2);

static inline bool asked_for(const Reader *reader, const char *format) {
  return reader->options.format && strcmp(reader->options.format->name, format) == 0;
}

/* The next line that is neither empty nor starts with one of `comments`, or NULL at the end. */
char *next_line(Reader *reader, const char *comments);
/* The first such line, without taking it. Never NULL. */
const char *first_line(const Reader *reader, const char *comments);

/* Makes `reader->table` the rows of the next graph. */
bool next_block(Reader *reader, Error *error);

/* Whether a row names the two ends of an edge, as in "source,target", and in which columns. */
bool is_edge_header(const Table *table, size_t row, int *first, int *second);
bool is_edge_attribute(const char *heading);

/* A graph given edge by edge. Errors are about the line `reader->at`. */
typedef struct {
  Reader *reader;
  bool two_sides;      /* each end of an edge has names of its own */
  bool undirected;     /* the file says so: with --digraph, each edge is two arcs */
  bool from_both_ends; /* so a repeated edge is not worth a remark */
  json_t *numbers[2];  /* from names to vertices */
  ARRAY(char *) names;
  PairList edges;
} Listing;

/* `end` is 0 or 1, for the first or second end of an edge. */
bool list_vertex(Listing *listing, const char *name, int end, int *vertex, Error *error);
/* Vertices that are named by the numbers from `first` on. */
bool list_range(Listing *listing, long first, long count, int end, Error *error);
bool list_pair(Listing *listing, Pair edge, double weight, Error *error);
bool list_edge(Listing *listing, const char *from, const char *to, double weight, Error *error);
/* For a file that says it is directed: asks what to do, unless the options tell. */
bool settle_directions(Reader *reader, Error *error);
/* Whether each edge is listed from both ends. It sorts the edges. */
bool is_listed_twice(Listing *listing);
/* Frees the listing, and if all is `done`, gives its graph. */
bool finish_listing(Listing *listing, bool done, Subject *subject, Error *error);

#endif
