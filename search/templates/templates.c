/* Each obstruction gives several templates: its cells become stars in a random sequence, as long as
 * it stays refuted. Cells whose flip gives another obstruction go first, since their stars cover
 * more. Then a small cover is chosen. All chance is seeded by the graph, so threads change nothing.
 */
#include "templates/templates.h"

#include "base/hash.h"
#include "graph/canonical.h"
#include "run/files.h"
#include "templates/partial.h"

enum { TRIES = 6, MAX_CELLS = MAX_TEMPLATE_SIDE * MAX_TEMPLATE_SIDE };

typedef struct {
  const Member *member;
  Partial matrix;
  int vertex[MAX_TEMPLATE_ORDER]; /* the member's, for each of the matrix */
} Item;

/* The graphs of one order, and their templates. */
typedef struct {
  const Catalogue *catalogue;
  ARRAY(Item) items;
  Partial *templates;
  IntList *covers;
} Order;

/* The smaller side makes the rows. */
static bool make_item(const Member *member, Item *item) {
  const Graph *graph = &member->graph;
  int second = set_size(second_side(graph), graph->words), count = 0;
  bool row_side = 2 * second < graph->order;
  *item = (Item){
      member, {.order = graph->order, .rows = row_side ? second : graph->order - second}, {0}};
  if (graph->order - item->matrix.rows > MAX_TEMPLATE_SIDE)
    return false;
  for (int column = 0; column < 2; column++)
    for (int v = 0; v < graph->order; v++)
      if ((side(graph, v) != row_side) == column)
        item->vertex[count++] = v;
  for (int u = 0; u < count; u++)
    for (int v = 0; v < count; v++)
      if ((u < item->matrix.rows) != (v < item->matrix.rows))
        (adjacent(graph, item->vertex[u], item->vertex[v]) ? item->matrix.ones
                                                           : item->matrix.zeros)[u] |= 1U << v;
  return true;
}

typedef struct {
  Pair cell;
  uint64_t rank;
  bool promising;
} Cell;

static int list_cells(const Order *order, const Item *item, Cell *cells, bool *done) {
  SmallRows rows;
  Graph graph = graph_small_subgraph(&item->member->graph, first_bits(item->matrix.order), rows);
  int count = 0;
  for (int u = 0; u < item->matrix.rows; u++)
    for (int v = item->matrix.rows; v < item->matrix.order; v++) {
      flip_edge(&graph, item->vertex[u], item->vertex[v]);
      char *text = canonical_graph6(&graph, NULL);
      *done &= text != NULL;
      cells[count++] = (Cell){{u, v}, 0, text && finds_lookup(&order->catalogue->graphs, text)};
      free(text);
      flip_edge(&graph, item->vertex[u], item->vertex[v]);
    }
  return count;
}

static int compare_cells(const void *a, const void *b) {
  return (((const Cell *)a)->rank > ((const Cell *)b)->rank) -
         (((const Cell *)a)->rank < ((const Cell *)b)->rank);
}

/* A cell that the last refutation did not read needs no new one. A cell that is needed stays so. */
static bool add_stars(Partial *template, const Cell *cells, int count) {
  Proof proof = {0};
  Partial read = *template;
  bool done = true;
  for (int i = 0; i < count && done; i++) {
    Partial wider = *template;
    bool refuted = true;
    put_star(&wider, cells[i].cell);
    done = !is_fixed(&read, cells[i].cell) || refute_partial(&wider, &refuted, &proof, &read);
    if (refuted)
      *template = wider;
  }
  free(proof.at);
  return done;
}

static bool generalise(const Order *order, size_t number) {
  const Item *item = &order->items.at[number];
  Cell cells[MAX_CELLS];
  bool done = true;
  int count = list_cells(order, item, cells, &done);
  uint64_t chance = hash_bytes(item->member->id.text, strlen(item->member->id.text));
  for (size_t own = number * TRIES; own < (number + 1) * TRIES && done; own++) {
    for (int i = 0; i < count; i++)
      cells[i].rank = (chance = hash_mix(chance + 1)) >> (cells[i].promising ? 3 : 0);
    qsort(cells, (size_t)count, sizeof *cells, compare_cells);
    Partial *template = &order->templates[own];
    *template = item->matrix;
    done = add_stars(template, cells, count);
    bool known = false;
    for (size_t earlier = number * TRIES; earlier < own; earlier++)
      known |= memcmp(&order->templates[earlier], template, sizeof *template) == 0;
    for (size_t i = 0; i < order->items.count && done && !known; i++)
      done = !fits_template(template, &order->items.at[i].matrix, NULL) ||
             array_push(&order->covers[own], (int)i);
  }
  return done;
}

static json_t *template_json(const Order *order, size_t number, int serial, Error *error) {
  const Partial *template = &order->templates[number];
  json_t *rows = json_array(), *covers = json_array();
  for (int u = 0; u < template->rows; u++) {
    char text[MAX_TEMPLATE_SIDE + 1] = "";
    for (int v = template->rows; v < template->order; v++)
      text[v - template->rows] =
          "01*"[is_fixed(template, (Pair){u, v}) ? template->ones[u] >> v & 1 : 2];
    json_push(&rows, json_string(text));
  }
  for (size_t i = 0; i < order->covers[number].count; i++) {
    const Item *item = &order->items.at[order->covers[number].at[i]];
    int image[MAX_TEMPLATE_ORDER] = {0};
    fits_template(template, &item->matrix, image);
    for (int v = 0; v < template->order; v++)
      image[v] = item->vertex[image[v]];
    json_push(&covers, json_pack("{ssso}", "id", item->member->id.text, "vertices",
                                 json_ints(image, (size_t) template->order)));
  }
  Proof proof = {0};
  Partial read;
  bool refuted = true, done = refute_partial(template, &refuted, &proof, &read);
  json_t *record =
      json_pack("{sosososo}", "id", json_sprintf("t%d-%d", template->order, serial), "rows", rows,
                "refutation", done && refuted ? steps_json(&proof, NULL) : NULL, "covers", covers);
  free(proof.at);
  if (!refuted)
    error_set(error, ERROR_INPUT, "%s is listed as an obstruction, but is an interval bigraph",
              order->items.at[number / TRIES].member->id.text);
  else if (!record)
    error_set(error, ERROR_MEMORY, "out of memory");
  return record;
}

/* Writes the templates that cover most first, and returns their number, or -1. */
static int cover_order(Order *order, int threads, FILE *out, Error *error) {
  int items = (int)order->items.count, count = TRIES * items, written = 0;
  bool *chosen = allocate(count, sizeof *chosen);
  order->templates = allocate(count, sizeof(Partial));
  order->covers = allocate(count, sizeof(IntList));
  bool done = chosen && order->templates && order->covers;
#pragma omp parallel for schedule(dynamic) num_threads(threads) reduction(&& : done) if (done)
  for (int i = 0; i < items; i++)
    done = done && chosen && order->templates && order->covers && generalise(order, (size_t)i);
  done = (done && find_cover(order->covers, count, items, chosen)) || out_of_memory(error);
  for (int size = items; size > 0 && done; size--)
    for (int i = 0; i < count && done; i++)
      if (chosen[i] && order->covers[i].count == (size_t)size) {
        json_t *record = template_json(order, (size_t)i, ++written, error);
        done = record && (json_write_line(record, out) || ferror(out) || out_of_memory(error));
        json_decref(record);
      }
  for (int i = 0; order->covers && i < count; i++)
    free(order->covers[i].at);
  free(order->covers);
  free(order->templates);
  free(chosen);
  return done ? written : -1;
}

bool write_templates(const char *folder, const Catalogue *catalogue, int threads, FILE *table,
                     Error *error) {
  Order order = {.catalogue = catalogue};
  Draft draft = {0};
  const Member *member = catalogue->members.at,
               *end = member ? member + catalogue->members.count : NULL;
  long graphs = 0, templates = 0;
  bool done = draft_open(&draft, folder, TEMPLATES_FILE, error);
  fputs("order  obstructions  templates\n", table);
  while (done && member < end) {
    int n = member->graph.order;
    for (order.items.count = 0; done && member < end && member->graph.order == n; member++) {
      Item item;
      done = member->stage == AT_SELF_COUPLED ||
             ((make_item(member, &item) ||
               too_large(error, "%s has a side of more than %d vertices, the limit for templates",
                         member->id.text, MAX_TEMPLATE_SIDE)) &&
              (array_push(&order.items, item) || out_of_memory(error)));
    }
    int count = done && order.items.count ? cover_order(&order, threads, draft.out, error) : 0;
    if (count > 0)
      fprintf(table, "%5d %13zu %10d\n", n, order.items.count, count);
    done &= count >= 0;
    graphs += (long)order.items.count;
    templates += count;
  }
  if ((done = done && draft_commit(&draft, error)))
    fprintf(table,
            "\n%ld templates cover the %ld obstructions that are no Trotter-Moore graphs.\n  %s\n",
            templates, graphs, draft.path.text);
  draft_discard(&draft);
  free(order.items.at);
  return done;
}
