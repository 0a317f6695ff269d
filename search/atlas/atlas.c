/* The atlas: one page, made of the files in page/ and of the catalogue's data. What the gallery
 * sorts by is parsed when the page opens. The rest is one line of text an obstruction, parsed when
 * it is shown. */
#include "atlas/catalogue.h"

#include "atlas/geometry.h"
#include "families/families.h"
#include "run/audits.h"
#include "run/folder.h"
#include "series/survey.h"
#include "templates/templates.h"

#include <unistd.h>

/* With more obstructions, their TikZ would make the page too heavy. */
enum { MOST_WITH_TIKZ = 5000 };

static const char skeleton[] = {
#include "page/index.html.inc"
    0};
static const char style[] = {
#include "page/atlas.css.inc"
    0};
static const char script[] = {
#include "page/common.js.inc"
#include "page/detail.js.inc"
#include "page/drawing.js.inc"
#include "page/gallery.js.inc"
#include "page/overview.js.inc"
#include "page/structure.js.inc"
    0};

typedef struct {
  const char *folder;
  const Catalogue *catalogue;
  FILE *out;
  Layout *layouts; /* one for each member */
  Paper paper;
} Page;

/* Takes the value over. No "<" is left in it, so no text can end its element. */
static bool embed(FILE *out, json_t *value, Error *error) {
  char *text = value ? json_dumps(value, JSON_COMPACT) : NULL;
  json_decref(value);
  if (!text)
    return out_of_memory(error);
  for (const char *c = text; *c; c++)
    if (*c == '<')
      fputs("\\u003c", out);
    else
      putc_unlocked(*c, out);
  fputc('\n', out);
  free(text);
  return true;
}

static json_t *pick(const json_t *object, const char *const *keys) {
  json_t *picked = json_object();
  for (; *keys; keys++)
    if (json_object_get(object, *keys))
      json_put(&picked, *keys, json_incref(json_object_get(object, *keys)));
  return picked;
}

/* Two lines: what the gallery needs, and the rest. */
static bool embed_record(void *context, json_t *record, size_t position, Error *error) {
  Page *page = context;
  if (position >= page->catalogue->members.count)
    return failure(error, "the catalogue changed while it was read");
  const Member *member = &page->catalogue->members.at[position];
  json_t *families = json_array(), *witness;
  const char *key;
  json_object_foreach (json_object_get(record, "families"), key, witness)
    if (!json_is_null(witness))
      json_push(&families, json_string(json_object_get(witness, "undecided") ? "undecided" : key));

  json_t *brief =
      pick(record, (const char *[]){"id", "graph", "order", "size", "stage", "invariants", NULL});
  json_t *rest =
      pick(record, (const char *[]){"circuits", "dictators", "deletions", "families", NULL});
  json_put(&brief, "families", families);
  if (member->shape)
    json_put(&brief, "kin", relatives_json(page->catalogue, member));
  if (member->stage == AT_COMPLETION) /* it has no circuit to show instead */
    json_put(&rest, "refutation", json_incref(json_object_get(record, "refutation")));
  put_geometry(&rest, &page->paper, &page->layouts[position],
               page->catalogue->members.count <= MOST_WITH_TIKZ, error);
  bool done = embed(page->out, brief, error);
  return embed(page->out, rest, error) && done;
}

static bool collect(void *list, json_t *record, size_t position, Error *error) {
  (void)position;
  return !json_array_append(list, record) || out_of_memory(error);
}

/* The folder's templates and series, if it has any. */
static bool put_structure(Page *page, json_t **head, Error *error) {
  json_t *lists[] = {json_array(), json_array()}, *series;
  bool done = true;
  for (int i = 0; i < 2 && done; i++) {
    Path path = path_in(page->folder, i ? SERIES_FILE : TEMPLATES_FILE);
    done = access(path.text, F_OK) || read_records("", path.text, collect, lists[i], error);
    bool read = done;
    size_t k;
    done = done && (i || show_templates(lists[i], error));
    json_array_foreach (i ? lists[i] : NULL, k, series)
      done = done && show_series(series, k, &page->paper, error);
    if (read && !done)
      error_locate(error, "%s", path.text);
  }
  json_put(head, "templates", lists[0]);
  json_put(head, "series", lists[1]);
  return done;
}

static bool embed_data(Page *page, Error *error) {
  Path path = path_in(page->folder, MANIFEST_FILE);
  json_error_t problem;
  FILE *in = open_regular(path.text);
  if (!in)
    return reject(error, "cannot read %s: %s", path.text, open_fault());
  json_t *manifest = json_loadf(in, 0, &problem);
  fclose(in);
  if (!manifest)
    return reject(error, "%s: line %d: %s", path.text, problem.line > 0 ? problem.line : 1,
                  problem.text);
  json_t *head = pick(manifest, (const char *[]){"complete_through", "versions", "settings", NULL});
  json_decref(manifest);
  json_t *titles = json_object();
  for (const Family *family = FAMILIES; family->key; family++)
    json_put(&titles, family->key, json_string(family->short_title));
  json_put(&head, "families", titles);
  json_put(&head, "audits", audits_read(page->folder));
  if (!put_structure(page, &head, error)) {
    json_decref(head);
    return false;
  }
  return embed(page->out, head, error) &&
         read_records(page->folder, CATALOGUE_FILE, embed_record, page, error);
}

static bool lay_out_all(Page *page, int threads, Error *error) {
  enum { BATCH = 256 };
  int count = (int)page->catalogue->members.count;
  if (!(page->layouts = allocate(count, sizeof(Layout))))
    return out_of_memory(error);
  for (int i = 0; i < count; i++) {
    const Graph *graph = &page->catalogue->members.at[i].graph;
    if (graph->order > MAX_DRAWN_ORDER)
      return too_large(error, "%s: line %d: the atlas shows graphs of at most %d vertices",
                       path_in(page->folder, CATALOGUE_FILE).text, i + 1, MAX_DRAWN_ORDER);
    page->layouts[i] = (Layout){graph, allocate(graph->order, sizeof(Point))};
    if (!page->layouts[i].points)
      return out_of_memory(error);
  }
  bool done = true;
#pragma omp parallel for schedule(dynamic) num_threads(threads)
  for (int first = 0; first < count; first += BATCH) {
    Error own;
    if (!lay_out(page->layouts + first, count - first < BATCH ? count - first : BATCH,
                 VERTEX_RADIUS, &own))
#pragma omp critical(atlas_error)
    {
      *error = own;
      done = false;
    }
  }
  return done;
}

/* The skeleton marks three places with @, for the style, the data and the script. */
bool write_atlas(const char *folder, const Catalogue *catalogue, int threads, Error *error) {
  Draft draft = {0};
  if (!draft_open(&draft, folder, ATLAS_FILE, error))
    return false;
  Page page = {folder, catalogue, .out = draft.out};
  bool done = lay_out_all(&page, threads, error);
  int place = 0;
  for (const char *c = skeleton; *c && done; c++)
    if (*c != '@')
      fputc(*c, draft.out);
    else if (++place == 2)
      done = embed_data(&page, error);
    else
      fputs(place == 1 ? style : script, draft.out);
  done = done && draft_commit(&draft, error);
  draft_discard(&draft);
  for (size_t i = 0; page.layouts && i < catalogue->members.count; i++)
    free(page.layouts[i].points);
  free(page.layouts);
  paper_free(&page.paper);
  return done;
}
