/* A picture of one graph with its certificate, as a scene that three formats can write. */
#ifndef IBIG_PICTURE_H
#define IBIG_PICTURE_H

#include "certificate/subject.h"
#include "draw/layout.h"

#include <stdio.h>

enum { VERTEX_RADIUS = 11 };

typedef enum { PICTURE_SVG, PICTURE_TIKZ, PICTURE_DOT } PictureFormat;

/* An arrow is a pair of the circuit. What is faint lies outside the obstruction or the odd cycle.
 */
typedef enum { LINK_EDGE, LINK_FAINT, LINK_ARROW } LinkKind;

typedef struct {
  Pair ends;
  LinkKind kind;
} Link;

/* Side 1 is filled and side 0 is hollow. With `bars`, a vertex is a bar that starts at its point.
 */
typedef struct {
  const Subject *subject;
  Point points[MAX_DRAWN_ORDER], size;
  bool bars, filled[MAX_DRAWN_ORDER], faint[MAX_DRAWN_ORDER];
  double lengths[MAX_DRAWN_ORDER];
  bool labels_inside; /* else they are too long, and stand beside the vertices */
  ARRAY(Link) links;
} Scene;

/* The caller checks the stream for errors. */
bool draw_answer(Paper *paper, const Subject *subject, const Answer *answer, PictureFormat format,
                 FILE *out, Error *error);

/* An arrow is a quadratic curve between the rims of its vertices, so that it hides no edge. */
void arrow_curve(const Scene *scene, Pair ends, Point curve[3]);

void write_svg(const Scene *scene, FILE *out);
void write_tikz(const Scene *scene, FILE *out);
void write_dot(const Scene *scene, FILE *out);

#endif
