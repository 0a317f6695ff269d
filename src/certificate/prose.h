/* Answers as short proofs for people to read. The caller checks the stream for errors. */
#ifndef IBIG_PROSE_H
#define IBIG_PROSE_H

#include "certificate/subject.h"

#include <stdio.h>

/* One line: the verdict. */
void write_verdict(const Subject *subject, const Answer *answer, FILE *out);

/* The intervals as bars, the odd cycle, or the obstruction. That is explained by its demands where
 * it has them, and otherwise, or `by_steps`, by its refutation. */
bool write_certificate(const Subject *subject, const Answer *answer, bool by_steps, FILE *out,
                       Error *error);

#endif
