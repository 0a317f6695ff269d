/* Building Jansson values so that a failed allocation anywhere makes the whole value NULL. */
#ifndef IBIG_JSON_H
#define IBIG_JSON_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

/* These take over `value`. If either is NULL or memory runs out, *container becomes NULL. */
void json_put(json_t **container, const char *key, json_t *value);
void json_push(json_t **container, json_t *value);

/* A new object with those of the keys, ended by NULL, that the given one has. */
json_t *json_pick(const json_t *object, const char *const *keys);

json_t *json_ints(const int *items, size_t count);
json_t *json_pair(int first, int second);
json_t *json_hash(unsigned long long hash); /* 16 hex digits */

/* Writes one compact line. False for NULL, or if the stream has failed. */
bool json_write_line(const json_t *value, FILE *out);

#endif
