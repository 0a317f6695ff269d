/* Why an answer is no, in the user's vertices: the demands of its obstruction, and sentences. */
#ifndef IBIG_EXPLANATION_H
#define IBIG_EXPLANATION_H

#include "certificate/subject.h"
#include "demands/demands.h"

#include <stdio.h>

/* The conflicts of the obstruction of a no, with the vertices of the whole graph. The caller frees
 * them in any case. */
bool explain_obstruction(const Subject *subject, const Answer *answer, Conflicts *conflicts,
                         Error *error);

/* For conflicts with a case. It shows the first, and counts the other orientations. */
void write_conflicts(const Subject *subject, const Conflicts *conflicts, FILE *out);

#endif
