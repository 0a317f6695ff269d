/* Answers as short proofs for people to read. The caller checks the stream for errors. */
#ifndef IBIG_PROSE_H
#define IBIG_PROSE_H

#include "certificate/subject.h"

#include <stdio.h>

/* One line: the verdict. */
void write_verdict(const Subject *subject, const Answer *answer, FILE *out);

/* The intervals as bars, the refutation, or the odd cycle. */
void write_certificate(const Subject *subject, const Answer *answer, FILE *out);

#endif
