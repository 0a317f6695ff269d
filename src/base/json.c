#include "base/json.h"

#include <stdlib.h>

static void abandon(json_t **container) {
  json_decref(*container);
  *container = NULL;
}

void json_put(json_t **container, const char *key, json_t *value) {
  if (json_object_set_new(*container, key, value))
    abandon(container);
}

void json_push(json_t **container, json_t *value) {
  if (json_array_append_new(*container, value))
    abandon(container);
}

json_t *json_ints(const int *items, size_t count) {
  json_t *list = json_array();
  for (size_t i = 0; i < count; i++)
    json_push(&list, json_integer(items[i]));
  return list;
}

json_t *json_pair(int first, int second) {
  return json_ints((int[]){first, second}, 2);
}

bool json_write_line(const json_t *value, FILE *out) {
  char *text = value ? json_dumps(value, JSON_COMPACT | JSON_REAL_PRECISION(9)) : NULL;
  bool written = text && fputs(text, out) >= 0 && fputc('\n', out) != EOF;
  free(text);
  return written;
}

json_t *json_hash(unsigned long long hash) {
  return json_sprintf("%016llx", hash);
}

json_t *json_pick(const json_t *object, const char *const *keys) {
  json_t *picked = json_object();
  for (; *keys; keys++)
    if (json_object_get(object, *keys))
      json_put(&picked, *keys, json_incref(json_object_get(object, *keys)));
  return picked;
}
