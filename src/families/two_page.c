#include "families/two_page.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

enum { ROW, COLUMN };

/* Cell 2p belongs to the variable p, and the odd cells to the anchors. */
typedef struct {
  int cell, offset;
} Point;

enum { LAST_OFFSET = INT_MAX };

typedef struct {
  int side;
  Point left, right;
} Bar;

typedef struct {
  const MonotoneClause *clause;
  int index; /* of its variable in the clause */
  int offset;
} Leg;

void formula_free(Formula *formula) {
  for (size_t i = 0; i < formula->clauses.count; i++)
    free(formula->clauses.at[i].variables.at);
  free(formula->clauses.at);
}

static int compare(long a, long b) {
  return (a > b) - (a < b);
}

static int length(const MonotoneClause *clause) {
  return (int)clause->variables.count;
}

static int variable_of(const Leg *leg) {
  return leg->clause->variables.at[leg->index];
}

/* Positive clauses first, and each sign as in a dictionary. */
static int compare_literals(const MonotoneClause *a, const MonotoneClause *b) {
  int order = compare(b->positive, a->positive);
  for (int i = 0; !order && i < length(a) && i < length(b); i++)
    order = compare(a->variables.at[i], b->variables.at[i]);
  return order ? order : compare(length(a), length(b));
}

static int compare_clauses(const void *first, const void *second) {
  const MonotoneClause *a = first, *b = second;
  int order = compare_literals(a, b);
  return order ? order : compare(a->line, b->line);
}

static void drop_repeated_clauses(Formula *formula) {
  MonotoneClause *clauses = formula->clauses.at;
  size_t kept = 0;
  if (formula->clauses.count)
    qsort(clauses, formula->clauses.count, sizeof *clauses, compare_clauses);
  for (size_t i = 0; i < formula->clauses.count; i++)
    if (kept && compare_literals(&clauses[kept - 1], &clauses[i]) == 0)
      free(clauses[i].variables.at);
    else
      clauses[kept++] = clauses[i];
  formula->clauses.count = kept;
}

typedef enum { ENDS, PASSES, STARTS } Role;

static Role role_of(const Leg *leg) {
  int last = length(leg->clause) - 1;
  return last == 0 ? PASSES : leg->index == last ? ENDS : leg->index == 0 ? STARTS : PASSES;
}

/* Of two clauses that share an end, the outer one has the wider span, or else the fewer legs. */
static int compare_outer_first(const MonotoneClause *a, const MonotoneClause *b) {
  const int *x = a->variables.at, *y = b->variables.at;
  int order = compare(y[length(b) - 1] - y[0], x[length(a) - 1] - x[0]);
  if (!order)
    order = compare(length(a), length(b));
  return order ? order : compare(a - b, 0);
}

/* Page by page, from left to right. In a cell come the clauses that end there, inner first, then
 * those that pass, and then those that start, outer first. If any order has no crossing, this one
 * has none. */
static int compare_along_the_line(const void *first, const void *second) {
  const Leg *a = first, *b = second;
  int order = compare(b->clause->positive, a->clause->positive);
  if (!order)
    order = compare(variable_of(a), variable_of(b));
  if (!order)
    order = compare(role_of(a), role_of(b));
  if (order)
    return order;
  return role_of(a) == PASSES ? compare(a->clause - b->clause, 0)
         : role_of(a) == ENDS ? compare_outer_first(b->clause, a->clause)
                              : compare_outer_first(a->clause, b->clause);
}

static int compare_by_clause(const void *first, const void *second) {
  const Leg *a = first, *b = second;
  return a->clause == b->clause ? compare(a->index, b->index) : compare(a->clause - b->clause, 0);
}

typedef struct {
  char text[160];
} ClauseText;

static ClauseText clause_text(const MonotoneClause *clause) {
  enum { SHOWN = 12 };
  ClauseText out = {""};
  for (int i = 0; i < length(clause) && i < SHOWN; i++) {
    size_t used = strlen(out.text);
    snprintf(out.text + used, sizeof out.text - used, "%s%s%d%s", i ? " " : "",
             clause->positive ? "" : "-", clause->variables.at[i],
             i == SHOWN - 1 && length(clause) > SHOWN ? " ..." : "");
  }
  return out;
}

static bool reject_crossing(const MonotoneClause *a, const MonotoneClause *b, Error *error) {
  const MonotoneClause *earlier = a->line < b->line ? a : b, *later = earlier == a ? b : a;
  return reject(error, "line %ld: the clause (%s) crosses the clause (%s) of line %ld", later->line,
                clause_text(later).text, clause_text(earlier).text, earlier->line);
}

/* Numbers the legs of each cell. Clauses that do not cross open and close like brackets. */
static bool place_legs(Leg *legs, int count, Error *error) {
  int *open = allocate(count, sizeof *open), depth = 0;
  if (!open)
    return out_of_memory(error);
  qsort(legs, (size_t)count, sizeof *legs, compare_along_the_line);
  bool done = true;
  for (int i = 0; i < count && done; i++) {
    Leg *leg = &legs[i];
    bool shares_cell = i > 0 && leg[-1].clause->positive == leg->clause->positive &&
                       variable_of(leg - 1) == variable_of(leg);
    leg->offset = shares_cell ? leg[-1].offset + 1 : 1;
    if (leg->index == 0)
      open[depth++] = i;
    const MonotoneClause *innermost = legs[open[depth - 1]].clause;
    if (innermost != leg->clause)
      done = reject_crossing(innermost, leg->clause, error);
    if (leg->index == length(leg->clause) - 1)
      depth--;
  }
  free(open);
  qsort(legs, (size_t)count, sizeof *legs, compare_by_clause);
  return done;
}

static Point point_of(const Leg *leg, int shift) {
  return (Point){2 * variable_of(leg), leg->offset + shift};
}

static int roof_side(const Leg *leg) {
  return leg->clause->positive ? COLUMN : ROW;
}

/* Anchors and links, and then each clause's roof and walls. Returns their number. */
static int draw_bars(int variables, const Leg *legs, int count, Bar *bars) {
  Bar *bar = bars;
  for (int i = -1; i <= variables + 1; i++)
    for (int side = ROW; side <= COLUMN; side++) {
      *bar++ = (Bar){side, {2 * i + 1, 0}, {2 * i + 1, LAST_OFFSET}};
      *bar++ = (Bar){side, {2 * i, LAST_OFFSET}, {2 * i + 2, 0}};
    }
  for (const Leg *leg = legs; leg < legs + count; leg++)
    if (leg->index == 0)
      *bar++ = (Bar){roof_side(leg), point_of(leg, 0), point_of(leg + length(leg->clause) - 1, 0)};
    else
      *bar++ = (Bar){roof_side(leg), point_of(leg - 1, +1), point_of(leg, -1)};
  return (int)(bar - bars);
}

static bool share_a_cell(Bar a, Bar b) {
  return a.left.cell <= b.right.cell && b.left.cell <= a.right.cell;
}

static bool is_no_later(Point a, Point b) {
  return a.cell < b.cell || (a.cell == b.cell && a.offset <= b.offset);
}

static bool covers(Bar bar, Point point) {
  return is_no_later(bar.left, point) && is_no_later(point, bar.right);
}

/* The probes follow the bars, in the order of their clauses. */
static void join(const Bar *bars, int bar_count, const Leg *legs, int leg_count, Graph *graph) {
  for (int u = 0; u < bar_count; u++)
    for (int v = 0; v < u; v++)
      if (bars[u].side != bars[v].side && share_a_cell(bars[u], bars[v]))
        add_edge(graph, u, v);
  int probe = bar_count;
  for (const Leg *leg = legs; leg < legs + leg_count; leg += length(leg->clause), probe++)
    for (int v = 0; v < bar_count; v++)
      if (bars[v].side == roof_side(leg) && covers(bars[v], point_of(leg, 0)))
        add_edge(graph, probe, v);
}

bool make_formula_graph(Formula *formula, Graph *graph, Error *error) {
  drop_repeated_clauses(formula);
  const MonotoneClause *clauses = formula->clauses.at;
  long order = 4 * (formula->variables + 3L);
  for (size_t k = 0; k < formula->clauses.count; k++)
    order += length(&clauses[k]) + 1;
  if (order > MAX_ORDER)
    return too_large(error, "the graph would have %ld vertices, and the limit is %d", order,
                     MAX_ORDER);

  Leg *legs = allocate((int)order, sizeof *legs);
  Bar *bars = allocate((int)order, sizeof *bars);
  bool done = (legs && bars && graph_init(graph, (int)order)) || out_of_memory(error);
  int count = 0;
  for (size_t k = 0; k < formula->clauses.count && done; k++)
    for (int i = 0; i < length(&clauses[k]); i++)
      legs[count++] = (Leg){&clauses[k], i, 0};
  done = done && place_legs(legs, count, error);
  if (done)
    join(bars, draw_bars(formula->variables, legs, count, bars), legs, count, graph);
  free(legs);
  free(bars);
  return done;
}
