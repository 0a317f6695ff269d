/* The decision for any class of patterns, and its certificates as docs/certificates.md gives them.
 */
#ifndef IBIG_ORDERING_H
#define IBIG_ORDERING_H

#include "certificate/subject.h"
#include "classes/class.h"

typedef struct {
  Word second_side; /* the vertices that are B */
  int ordering[MAX_CLASS_ORDER];
} Arrangement;

/* ordering.c. Takes a bipartite graph of at most MAX_CLASS_ORDER vertices. If they are not NULL, a
 * member leaves an arrangement, and any other graph a new list of steps. */
bool find_ordering(const Class *class, const Graph *graph, bool *member, Arrangement *arrangement,
                   json_t **refutation, Error *error);

/* records.c */
json_t *class_record(const Class *class, Subject *subject, Error *error);
json_t *class_catalogue_record(const Class *class, Paper *paper, const char *graph6, Error *error);

#endif
