/* The longest audit of each order, which a folder keeps beside its results. */
#ifndef IBIG_AUDITS_H
#define IBIG_AUDITS_H

#include "base/json.h"
#include "run/files.h"

/* An object with the orders as keys, which may be empty. NULL without memory. */
json_t *audits_read(const char *folder);

/* The bound on the units of an order, or -1. */
long audited_bound(const json_t *audits, int order);

/* It fails if the folder is in use, or has an audit of more units. */
bool audits_keep(const char *folder, json_t *report, Error *error);

void audit_print(const json_t *report, FILE *out);

#endif
