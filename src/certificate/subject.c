#include "certificate/subject.h"

#include "graph/graph6.h"

#include <stdio.h>

bool subject_direct(Subject *subject, Error *error) {
  if (subject->graph.order > MAX_DIGRAPH_ORDER)
    return reject(error, "the digraph has %d vertices, and the limit is %d", subject->graph.order,
                  MAX_DIGRAPH_ORDER);
  subject->digraph = subject->graph;
  return graph_double(&subject->digraph, &subject->graph) || out_of_memory(error);
}

void subject_free(Subject *subject) {
  for (int v = 0; subject->names && v < user_order(subject); v++)
    free(subject->names[v]);
  free(subject->names);
  graph_free(&subject->graph);
  graph_free(&subject->digraph);
  subject->names = NULL;
}

char *subject_encode(const Subject *subject) {
  return is_directed(subject) ? digraph6_encode(&subject->digraph)
                              : graph6_encode_shortest(&subject->graph);
}

/* U+FFFE and U+FFFF. They differ only in their last byte from the replacement character. */
static bool is_barred_from_xml(const char *text) {
  return strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0;
}

Label vertex_label(const Subject *subject, int v) {
  int n = user_order(subject), own = v < n ? v : v - n;
  char number[16];
  snprintf(number, sizeof number, "%d", own);
  const char *name = subject->names ? subject->names[own] : number;
  Label label;
  if (is_directed(subject))
    snprintf(label.text, sizeof label.text, "%c(%s)", v < n ? 'S' : 'T', name);
  else
    snprintf(label.text, sizeof label.text, "%s", name);
  for (char *c = label.text; *c; c++)
    if ((unsigned char)*c < ' ' || *c == 0x7F)
      *c = ' ';
    else if (is_barred_from_xml(c))
      c[2] = '\xBD';
  return label;
}

int label_length(const char *text) {
  int count = 0;
  for (; *text; text++)
    count += (*text & 0xC0) != 0x80;
  return count;
}
