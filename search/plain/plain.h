/* The plain engine: short enough to referee, and good for any class. */
#ifndef IBIG_PLAIN_H
#define IBIG_PLAIN_H

#include "run/run.h"

enum { PLAIN_MAX_ORDER = 17 };

bool search_plain(const Request *request, Error *error);

#endif
