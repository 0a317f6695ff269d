/* Templates: matrices with stars that cover the obstructions. docs/structure.md explains them. */
#ifndef IBIG_TEMPLATES_H
#define IBIG_TEMPLATES_H

#include "atlas/catalogue.h"

#define TEMPLATES_FILE "templates.jsonl"

/* Writes the folder's templates, and a table of their numbers. */
bool write_templates(const char *folder, const Catalogue *catalogue, int threads, FILE *table,
                     Error *error);

#endif
