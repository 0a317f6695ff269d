/* The table of formats, and the choice among them. */
#ifndef IBIG_RIVALS_H
#define IBIG_RIVALS_H

#include "formats/reading.h"

/* Ended by a row without a name. */
extern const Format FORMATS[];
const Format *format_named(const char *name);

/* Reads the next graph. Before the first it chooses the format, or raises a doubt. */
bool read_next(Reader *reader, Subject *subject, Error *error);

/* questions.c, after read_next has failed on its input. If the doubt was between formats that all
 * give the same graphs, this returns one of them. Otherwise it adds to the error the readings that
 * work. */
const Format *settle_or_advise(const Reader *reader, Error *error);

#endif
