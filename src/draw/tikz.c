/* A tikzpicture that needs \usepackage{tikz} and nothing else. */
#include "draw/picture.h"

#include <math.h>

static void write_label(const Scene *scene, int v, FILE *out) {
  Label label = vertex_label(scene->subject, v);
  fputc('{', out);
  for (const char *c = label.text; *c; c++)
    if (strchr("#$%&", *c))
      fprintf(out, "\\%c", *c);
    else if (strchr("\\{}_^~<>|\"`", *c)) /* only the typewriter font has all of these */
      fprintf(out, "\\texttt{\\char%d}", *c);
    else
      fputc(*c, out);
  fputc('}', out);
}

static void write_vertex(const Scene *scene, int v, FILE *out) {
  Point at = scene->points[v];
  const char *fill = scene->filled[v] ? "filled" : "hollow";
  if (scene->bars) {
    fprintf(out, "  \\draw[%s] (%g,%g) rectangle (%g,%g); \\node[left] at (%g,%g) ", fill, at.x,
            at.y - 4, at.x + scene->lengths[v], at.y + 4, at.x, at.y);
  } else {
    fprintf(out, "  \\node[vertex,%s%s] (v%d) at (%g,%g) ", fill, scene->faint[v] ? ",faint" : "",
            v, at.x, at.y);
    if (!scene->labels_inside)
      fprintf(out, "{}; \\node[above] at (v%d.north) ", v);
  }
  write_label(scene, v, out);
  fputs(";\n", out);
}

void write_tikz(const Scene *scene, FILE *out) {
  double unit = fmin(0.7, 12000 / fmax(scene->size.x, scene->size.y)); /* TeX ends at 16383 pt */
  fprintf(
      out,
      "\\begin{tikzpicture}[x=%.2fpt, y=-%.2fpt, font=\\scriptsize,\n"
      "    vertex/.style={circle, draw, minimum size=15pt, inner sep=0pt},\n"
      "    filled/.style={fill=black!85, text=white}, hollow/.style={fill=white},\n"
      "    faint/.style={opacity=0.35},\n"
      "    circuit/.style={-stealth, red!70!black, thick, dashed, bend left=24, shorten >=1pt}]\n",
      unit, unit);
  for (int v = 0; v < scene->subject->graph.order; v++)
    write_vertex(scene, v, out);
  static const char *const styles[] = {"", "[faint]", "[circuit]"};
  for (const Link *link = scene->links.at; link && link < scene->links.at + scene->links.count;
       link++)
    fprintf(out, "  \\draw%s (v%d) to (v%d);\n", styles[link->kind], link->ends.u, link->ends.v);
  fputs("\\end{tikzpicture}\n", out);
}
