/* Clauses as SAT solvers take them. A literal is the number of a variable, from 1, or its negative.
 */
#ifndef IBIG_CLAUSES_H
#define IBIG_CLAUSES_H

#include "base/array.h"

/* Zeroed, the list is empty, and free(clauses.literals.at) disposes of it. */
typedef struct {
  IntList literals; /* with a 0 after each clause */
  size_t count;
} Clauses;

static inline size_t clause_size(const int *clause) {
  size_t size = 0;
  while (clause[size])
    size++;
  return size;
}

/* Copies a clause that ends with 0. False without memory. */
static inline bool clauses_push(Clauses *clauses, const int *clause) {
  size_t length = clause_size(clause) + 1;
  if (!array_reserve(&clauses->literals, clauses->literals.count + length))
    return false;
  for (size_t i = 0; i < length; i++)
    clauses->literals.at[clauses->literals.count++] = clause[i];
  clauses->count++;
  return true;
}

/* Goes through a list: `at` starts as 0, and NULL comes after the last clause. */
static inline const int *clauses_next(const Clauses *clauses, size_t *at) {
  if (*at == clauses->literals.count)
    return NULL;
  const int *clause = clauses->literals.at + *at;
  *at += clause_size(clause) + 1;
  return clause;
}

#endif
