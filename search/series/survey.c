#include "series/survey.h"

#include "families/analysis.h"
#include "graph/canonical.h"
#include "graph/graph6.h"
#include "graph/structure.h"
#include "hunt/start.h"
#include "series/blocks.h"

/* A block has thousands of fixed parts. So many of the smallest are listed beside those found. */
enum { VARIATIONS = 2 };

typedef struct {
  const Request *request;
  Finds own, sources, members; /* the last are the small members of the series so far */
  SeriesList chosen, leaders;  /* the last has one series of each group */
  json_t *blocks;              /* from the row of blocks alone, to the number of its group */
} Survey;

static char *canonical_member(const Series *series, int blocks) {
  Graph graph;
  char *text = make_series_member(series, blocks, &graph) ? canonical_graph6(&graph, NULL) : NULL;
  graph_free(&graph);
  return text;
}

/* Takes a series only if it shares no small member with one that is taken. So none comes twice. */
static bool choose(Survey *survey, const Series *series, bool *fresh) {
  enum { COMPARED = 8 };
  bool done = true;
  *fresh = true;
  for (int round = 0; round < 2 && *fresh; round++)
    for (int blocks = 2; blocks <= COMPARED && done && *fresh; blocks++) {
      char *text = canonical_member(series, blocks);
      done = text && (!round || finds_add(&survey->members, text, 0));
      *fresh = done && (round || !finds_lookup(&survey->members, text));
      free(text);
    }
  return done && (!*fresh || array_push(&survey->chosen, *series));
}

/* Series whose blocks alone make the same graph are a group. Returns its number, or 0. */
static int group_of(Survey *survey, const Series *series) {
  Series bare = {0, series->period, 2, {0}};
  for (int v = 0; v < 3 * series->period; v++)
    bare.rows[v] = series->rows[series->fixed + v] >> series->fixed;
  char *text = canonical_member(&bare, 6);
  if (text && !json_object_get(survey->blocks, text))
    json_object_set_new(survey->blocks, text,
                        json_integer((json_int_t)json_object_size(survey->blocks) + 1));
  int group = text ? (int)json_integer_value(json_object_get(survey->blocks, text)) : 0;
  free(text);
  return group;
}

static int compare_series(const void *a, const void *b) {
  const Series *first = a, *second = b;
  return first->period != second->period ? first->period - second->period
         : first->fixed != second->fixed
             ? first->fixed - second->fixed
             : memcmp(first->rows, second->rows, (size_t)series_order(first, 3) * sizeof(Word));
}

static bool choose_among(Survey *survey, SeriesList *found, size_t most) {
  if (found->count)
    qsort(found->at, found->count, sizeof(Series), compare_series);
  bool done = true, fresh;
  for (size_t i = 0; i < found->count && most && done; i++, most -= fresh)
    done = choose(survey, &found->at[i], &fresh);
  return done;
}

/* Looks for three blocks or, in the graphs that are no members yet, for two of those `known`. */
static bool search_sources(Survey *survey, const Finds *sources, const SeriesList *known,
                           Error *error) {
  SeriesList found = {0};
  bool done = true;
#pragma omp parallel num_threads(survey->request->threads)
  {
    Worker worker = {BY_KERNEL, survey->request->path, .class = &INTERVAL_BIGRAPHS};
    SeriesList own = {0};
#pragma omp for schedule(dynamic, 16)
    for (size_t i = 0; i < sources->list.count; i++) {
      const char *text = sources->list.at[i].graph6;
      SmallRows rows;
      Graph graph;
      if (worker.failed || !graph6_decode_small(text, strlen(text), rows, &graph) ||
          !graph_colour(&graph))
        continue;
      if (!known)
        find_blocks(&worker, &graph, &own);
      else if (!finds_lookup(&survey->members, text))
        stretch_two_blocks(&worker, &graph, known, &own);
    }
#pragma omp critical(series)
    {
      for (size_t i = 0; i < own.count && !worker.failed; i++)
        worker.failed = !(array_push(&found, own.at[i]) || out_of_memory(&worker.error));
      *error = worker.failed ? worker.error : *error;
      done &= !worker.failed;
    }
    free(own.at);
    worker_free(&worker);
  }
  done = done && (choose_among(survey, &found, SIZE_MAX) || out_of_memory(error));
  free(found.at);
  return done;
}

static bool vary_groups(Survey *survey, const SeriesPlan *plan, Error *error) {
  Worker worker = {BY_KERNEL, survey->request->path, .class = &INTERVAL_BIGRAPHS};
  for (size_t i = 0, count = survey->chosen.count; i < count && !worker.failed; i++) {
    SeriesList found = {0};
    size_t groups = json_object_size(survey->blocks);
    int group = group_of(survey, &survey->chosen.at[i]);
    bool leads = (size_t)group > groups;
    if (leads)
      vary_fixed_part(&worker, &survey->chosen.at[i], plan->moves, plan->seed, &found);
    if (!group || (leads && !array_push(&survey->leaders, survey->chosen.at[i])) ||
        !choose_among(survey, &found, VARIATIONS))
      worker.failed = !out_of_memory(&worker.error);
    free(found.at);
  }
  *error = worker.failed ? worker.error : *error;
  worker_free(&worker);
  return !worker.failed;
}

/* The stage of a member, with a refutation behind it. IS_INTERVAL if it is no obstruction. */
static bool stage_of(Paper *paper, const Series *series, int blocks, Verdict *stage, Error *error) {
  Graph graph;
  Answer answer = {0};
  bool done = (make_series_member(series, blocks, &graph) || out_of_memory(error)) &&
              answer_graph(paper, &graph, false, &answer, error);
  *stage = done && answer_is_minimal(&answer, &graph) ? answer.stage : IS_INTERVAL;
  answer_free(&answer);
  graph_free(&graph);
  return done;
}

/* Leaves the stage IS_INTERVAL if some member is no obstruction, or is of another stage. */
static bool check_members(Series *series, int max_order, Verdict *stage, int *last, Error *error) {
  Paper paper = {0};
  Verdict own = IS_INTERVAL;
  bool done = stage_of(&paper, series, 3, stage, error) && stage_of(&paper, series, 2, &own, error);
  series->first_blocks = own == *stage ? 2 : 3;
  for (*last = 3; done && *stage && series_order(series, *last) < max_order;) {
    done = stage_of(&paper, series, ++*last, &own, error);
    *stage = own == *stage ? own : IS_INTERVAL;
  }
  paper_free(&paper);
  return done;
}

static json_t *series_json(Survey *survey, const Series *series, Verdict stage, int last) {
  json_t *listed = json_array(), *id = NULL;
  for (int blocks = series->first_blocks; blocks <= 3 || series_order(series, blocks) <= WORD_BITS;
       blocks++) {
    char *text = canonical_member(series, blocks);
    Identifier own = obstruction_id(series_order(series, blocks), text ? text : "");
    if (blocks == series->first_blocks)
      id = text ? json_sprintf("s%s", own.text) : NULL;
    if (!text || finds_lookup(&survey->own, text))
      json_push(&listed, text ? json_string(own.text) : NULL);
    free(text);
  }
  char text[SMALL_GRAPH6];
  graph6_encode_small(&(Graph){series_order(series, 3), 1, (Word *)series->rows}, text);
  return json_pack("{sosisisssisisosisssi}", "id", id, "period", series->period, "first_order",
                   series_order(series, series->first_blocks), "stage", stage_name(stage),
                   "checked_through", series_order(series, last), "group", group_of(survey, series),
                   "members_listed", listed, "fixed", series->fixed, "three_blocks", text,
                   "first_blocks", series->first_blocks);
}

static bool write_checked(Survey *survey, FILE *out, FILE *table, Error *error) {
  SeriesList *chosen = &survey->chosen;
  bool done = true;
  if (chosen->count)
    qsort(chosen->at, chosen->count, sizeof(Series), compare_series);
  fputs("series            group  period  first order  stage       checked through\n", table);
#pragma omp parallel for ordered schedule(dynamic) num_threads(survey->request->threads)
  for (size_t i = 0; i < chosen->count; i++) {
    Series *series = &chosen->at[i];
    Verdict stage;
    Error own;
    int last;
    bool checked = check_members(series, survey->request->max_order, &stage, &last, &own);
#pragma omp ordered
    if (!checked) {
      *error = own;
      done = false;
    } else if (done && stage) {
      json_t *record = series_json(survey, series, stage, last);
      if ((done = json_write_line(record, out) || ferror(out) || out_of_memory(error)))
        fprintf(table, "%-17s %5d %7d %12d  %-11s %15d\n",
                json_string_value(json_object_get(record, "id")), group_of(survey, series),
                series->period, series_order(series, series->first_blocks), stage_name(stage),
                series_order(series, last));
      json_decref(record);
    }
  }
  return done;
}

bool write_series(const Request *request, const SeriesPlan *plan, FILE *table, Error *error) {
  Survey survey = {.request = request, .blocks = json_object()};
  Worker worker = {BY_KERNEL, request->path, .class = &INTERVAL_BIGRAPHS};
  Draft draft = {0};
  bool done = read_obstructions(request->out, &worker, &survey.own, error) &&
              (!plan->from || read_obstructions(plan->from, &worker, &survey.sources, error));
  done = done && draft_open(&draft, request->out, SERIES_FILE, error) &&
         search_sources(&survey, &survey.sources, NULL, error) &&
         search_sources(&survey, &survey.own, NULL, error) && vary_groups(&survey, plan, error) &&
         search_sources(&survey, &survey.own, &survey.leaders, error) &&
         write_checked(&survey, draft.out, table, error) && draft_commit(&draft, error);
  if (done)
    fprintf(table, "\nEach is checked that far, and none is thereby proved infinite.\n  %s\n",
            draft.path.text);
  draft_discard(&draft);
  worker_free(&worker);
  finds_free(&survey.own);
  finds_free(&survey.sources);
  finds_free(&survey.members);
  free(survey.chosen.at);
  free(survey.leaders.at);
  json_decref(survey.blocks);
  return done;
}
