/* The reduction that makes recognition NP-complete: a monotone two-page formula becomes a graph
 * that is an interval bigraph exactly when the formula is satisfiable. docs/hardness.md has the
 * words and the proof, and docs/coq/Statement.v the same graph for Coq. */
#ifndef IBIG_TWO_PAGE_H
#define IBIG_TWO_PAGE_H

#include "base/error.h"
#include "graph/graph.h"

typedef struct {
  bool positive;
  IntList variables; /* from 1 on, rising, and at least one */
  long line;         /* where it starts, for messages */
} MonotoneClause;

typedef struct {
  int variables;
  ARRAY(MonotoneClause) clauses;
} Formula;

void formula_free(Formula *formula);

/* It sorts the clauses and drops repeated ones. Two that cross are refused by name. */
bool make_formula_graph(Formula *formula, Graph *graph, Error *error);

#endif
