/* Searches that pass a stream of graphs through the minimality filter. */
#ifndef IBIG_FILTER_H
#define IBIG_FILTER_H

#include "formats/reader.h"
#include "run/run.h"

enum { GENG_MAX_ORDER = 18 };

/* Counts a graph that fits a word, and reports it if it is an obstruction. `connected` is what
 * small_colour_connected has said of it. */
void filter_graph(Worker *worker, Graph *graph, bool connected);

/* `program` names geng, or is NULL for the usual places. */
bool search_geng(const Request *request, const char *program, Error *error);

/* Graphs above request->max_order are passed over, unless that is 0. */
bool search_stream(const Request *request, FILE *in, const char *name, const ReadOptions *options,
                   Error *error);

#endif
