/* Exact tests for the known families. They take a coloured graph, and return a new JSON value: the
 * witness, null for proved absence, or {"undecided": reason}. NULL means no memory. */
#ifndef IBIG_FAMILIES_H
#define IBIG_FAMILIES_H

#include "base/json.h"
#include "graph/graph.h"

/* The graph must be an obstruction. */
json_t *find_trotter_moore(const Graph *graph);

json_t *find_exobiclique(const Graph *graph);
json_t *find_pre_insect(const Graph *graph);
json_t *find_asteroidal_triple(const Graph *graph);

/* Where a family can occur. An interval bigraph has no exobiclique (Hell and Huang) and no
 * asteroidal triple of edges (Müller), and each graph of Trotter and Moore is an obstruction. That
 * settles graphs of any size. */
typedef enum { IN_NO_GRAPH, IN_BIPARTITE, IN_NON_INTERVAL, IN_OBSTRUCTIONS } Habitat;

typedef struct {
  const char *key, *title, *short_title; /* in a record, in classify's text, and in the atlas */
  json_t *(*find)(const Graph *graph);
  Habitat habitat;
} Family;

/* Ended by a row without a key. */
extern const Family FAMILIES[];

/* The exponential searches take graphs that fit a word, and stop after this many steps. */
enum { SEARCH_STEPS = 20 * 1000 * 1000 };

static inline json_t *undecided(const char *reason) {
  return json_pack("{ss}", "undecided", reason);
}

static inline json_t *set_json(Word set) {
  json_t *list = json_array();
  FOR_EACH_BIT (v, set)
    json_push(&list, json_integer(v));
  return list;
}

#endif
