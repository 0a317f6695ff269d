#include "draw/picture.h"

#include <math.h>

enum { MARGIN = 24, CHARACTER = 7, BAR_STEP = 22, BAR_ROW = 18 };

static double label_width(const Subject *subject) {
  int longest = 0;
  for (int v = 0; v < subject->graph.order; v++) {
    int length = label_length(vertex_label(subject, v).text);
    longest = length > longest ? length : longest;
  }
  return longest * CHARACTER;
}

static void place_bars(Scene *scene, const Answer *answer) {
  double indent = label_width(scene->subject);
  for (int i = 0; i < scene->subject->graph.order; i++) {
    int v = answer->ordering[i];
    Interval interval = answer->intervals[v];
    scene->points[v] = (Point){indent + interval.left * BAR_STEP, i * BAR_ROW};
    scene->lengths[v] = (interval.right - interval.left + 0.6) * BAR_STEP;
  }
}

/* The first circuit that the paper's algorithm meets in the obstruction. */
static bool add_circuit(Paper *paper, Scene *scene, const IntList *witness, Error *error) {
  Graph obstruction;
  if (!graph_induce(&scene->subject->graph, witness->at, (int)witness->count, &obstruction))
    return out_of_memory(error);
  Verdict verdict;
  bool done = paper_claim(paper, &obstruction, &verdict, error) &&
              (paper_circuit(paper, verdict, 0) || out_of_memory(error));
  if (done)
    proof_rename(&paper->result.proof, witness->at);
  for (const Step *step = paper->result.proof.at; done; step++) {
    if (step->kind == STEP_LINK)
      done = array_push(&scene->links, (Link){step->pair, LINK_ARROW}) || out_of_memory(error);
    if (step->via == LAST_LINK)
      break;
  }
  graph_free(&obstruction);
  return done;
}

static bool place_graph(Paper *paper, Scene *scene, const Answer *answer, Error *error) {
  const Graph *graph = &scene->subject->graph;
  for (int v = 0; v < graph->order; v++)
    scene->faint[v] = true;
  for (size_t i = 0; i < answer->witness.count; i++)
    scene->faint[answer->witness.at[i]] = false;
  PairList edges = {0};
  bool done = graph_edges(graph, &edges);
  for (size_t e = 0; e < edges.count && done; e++) {
    Pair edge = edges.at[e];
    done = array_push(
        &scene->links,
        (Link){edge, scene->faint[edge.u] || scene->faint[edge.v] ? LINK_FAINT : LINK_EDGE});
  }
  free(edges.at);
  done = (done || out_of_memory(error)) &&
         lay_out(&(Layout){graph, scene->points}, 1,
                 VERTEX_RADIUS * (scene->labels_inside ? 1 : 1.5), error) &&
         (answer->kind != ANSWER_OBSTRUCTION || add_circuit(paper, scene, &answer->witness, error));
  return done;
}

static void add_margins(Scene *scene) {
  double side_margin =
      MARGIN + (scene->bars || scene->labels_inside ? 0 : label_width(scene->subject) / 2);
  double top = MARGIN + (scene->labels_inside ? 0 : VERTEX_RADIUS);
  scene->size = (Point){2 * side_margin, 2 * top};
  for (int v = 0; v < scene->subject->graph.order; v++) {
    Point *point = &scene->points[v];
    *point = (Point){point->x + side_margin, point->y + top};
    scene->size = (Point){fmax(scene->size.x, point->x + scene->lengths[v] + side_margin),
                          fmax(scene->size.y, point->y + top)};
  }
}

static Point towards(Point from, Point to, double distance) {
  double length = hypot(to.x - from.x, to.y - from.y) + 1e-9;
  return (Point){from.x + (to.x - from.x) * distance / length,
                 from.y + (to.y - from.y) * distance / length};
}

static double crowding(const Scene *scene, Pair ends, Point bend) {
  Point a = scene->points[ends.u], b = scene->points[ends.v];
  double sum = 0;
  for (int step = 1; step < 16; step++) {
    double t = step / 16.0, from = (1 - t) * (1 - t), via = 2 * t * (1 - t), to = t * t;
    Point at = {from * a.x + via * bend.x + to * b.x, from * a.y + via * bend.y + to * b.y};
    bool outside = at.x < 0 || at.y < 0 || at.x > scene->size.x || at.y > scene->size.y;
    sum += outside ? 1e4 : 0;
    for (int w = 0; w < scene->subject->graph.order; w++) {
      double depth =
          2 * VERTEX_RADIUS - hypot(at.x - scene->points[w].x, at.y - scene->points[w].y);
      sum += w != ends.u && w != ends.v && depth > 0 ? depth * depth : 0;
    }
  }
  return sum;
}

/* Of a few curves, the one that passes the other vertices best. */
void arrow_curve(const Scene *scene, Pair ends, Point curve[3]) {
  static const double bends[] = {0.2, 0.35, 0.5, -0.2, -0.35, -0.5};
  Point a = scene->points[ends.u], b = scene->points[ends.v];
  int choices = COUNT_OF(bends);
  for (const Link *link = scene->links.at; link < scene->links.at + scene->links.count; link++)
    if (link->kind == LINK_ARROW && link->ends.u == ends.v && link->ends.v == ends.u)
      choices = COUNT_OF(bends) / 2; /* each of two opposite arrows keeps to its own side */
  for (int i = 0; i < choices; i++) {
    Point bend = {(a.x + b.x) / 2 + bends[i] * (b.y - a.y),
                  (a.y + b.y) / 2 - bends[i] * (b.x - a.x)};
    if (i == 0 || crowding(scene, ends, bend) < crowding(scene, ends, curve[1]))
      curve[1] = bend;
  }
  curve[0] = towards(a, curve[1], VERTEX_RADIUS + 2);
  curve[2] = towards(b, curve[1], VERTEX_RADIUS + 3);
}

bool draw_answer(Paper *paper, const Subject *subject, const Answer *answer, PictureFormat format,
                 FILE *out, Error *error) {
  static void (*const writers[])(const Scene *, FILE *) = {write_svg, write_tikz, write_dot};
  Scene scene = {.subject = subject,
                 .bars = answer->kind == ANSWER_INTERVAL,
                 .labels_inside = label_width(subject) <= 3 * CHARACTER};
  for (int v = 0; v < subject->graph.order; v++)
    scene.filled[v] = answer->kind != ANSWER_ODD_CYCLE && side(&subject->graph, v);
  if (scene.bars)
    place_bars(&scene, answer);
  bool done = scene.bars || place_graph(paper, &scene, answer, error);
  if (done) {
    add_margins(&scene);
    writers[format](&scene, out);
  }
  free(scene.links.at);
  return done;
}
