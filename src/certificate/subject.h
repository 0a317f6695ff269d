/* A graph as its user gave it: with names, and perhaps directed. */
#ifndef IBIG_SUBJECT_H
#define IBIG_SUBJECT_H

#include "certificate/answer.h"

typedef struct {
  Graph graph;   /* what is decided; for a digraph, its double */
  Graph digraph; /* has no rows unless the subject is one */
  char **names;  /* UTF-8, one for each of the user's vertices, or NULL */
} Subject;

static inline bool is_directed(const Subject *subject) {
  return subject->digraph.rows != NULL;
}

static inline int user_order(const Subject *subject) {
  return is_directed(subject) ? subject->digraph.order : subject->graph.order;
}

static inline bool answer_subject_to(Paper *paper, Subject *subject, Goal goal, Answer *answer,
                                     Error *error) {
  return answer_graph_to(paper, &subject->graph, is_directed(subject), goal, answer, error);
}

static inline bool answer_subject(Paper *paper, Subject *subject, Answer *answer, Error *error) {
  return answer_subject_to(paper, subject, GOAL_MINIMAL, answer, error);
}

/* Reads `graph` as a digraph from now on. */
bool subject_direct(Subject *subject, Error *error);

void subject_free(Subject *subject);

/* A new string, as in a record's `graph` field. */
char *subject_encode(const Subject *subject);

/* A vertex of `graph` as people should see it: its name or number, and in a double S(v) or T(v).
 * Control characters become spaces, and the two others that XML forbids become U+FFFD. */
enum { MAX_NAME_BYTES = 1000 };
typedef struct {
  char text[MAX_NAME_BYTES + 4];
} Label;
Label vertex_label(const Subject *subject, int v);

/* In characters, not bytes. */
int label_length(const char *text);

#endif
