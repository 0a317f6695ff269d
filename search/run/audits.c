#include "run/audits.h"

#include "base/bits.h"
#include "run/lock.h"

#include <math.h>

typedef struct {
  char text[32];
} Name;

static Name name_for(const char *prefix, json_int_t order) {
  Name name;
  snprintf(name.text, sizeof name.text, "%s%d%s", prefix, (int)order, *prefix ? ".json" : "");
  return name;
}

json_t *audits_read(const char *folder) {
  json_t *audits = json_object();
  for (int order = 1; order <= WORD_BITS; order++) {
    Path path = path_in(folder, name_for("audit-", order).text);
    FILE *in = open_regular(path.text);
    if (!in)
      continue;
    json_t *report = json_loadf(in, 0, NULL);
    fclose(in);
    if (json_is_number(json_object_get(report, "missed_share_bound")))
      json_put(&audits, name_for("", order).text, json_incref(report));
    else
      fprintf(stderr, "ibig: warning: %s is no audit, and is ignored\n", path.text);
    json_decref(report);
  }
  return audits;
}

long audited_bound(const json_t *audits, int order) {
  const json_t *bound =
      json_object_get(json_object_get(audits, name_for("", order).text), "missed_units_bound");
  return bound ? (long)json_integer_value(bound) : -1;
}

static json_int_t count_in(const json_t *report, const char *key) {
  return json_integer_value(json_object_get(report, key));
}

static bool is_no_shorter(const char *folder, const json_t *report, Error *error) {
  json_t *audits = audits_read(folder);
  json_int_t earlier = count_in(
      json_object_get(audits, name_for("", count_in(report, "order")).text), "units_sampled");
  json_decref(audits);
  return earlier <= count_in(report, "units_sampled") ||
         failure(error, "%s has a longer one, of %lld units", folder, earlier);
}

bool audits_keep(const char *folder, json_t *report, Error *error) {
  Lock lock = {0};
  Draft draft = {0};
  bool done =
      lock_take(&lock, folder, error) && is_no_shorter(folder, report, error) &&
      draft_open(&draft, folder, name_for("audit-", count_in(report, "order")).text, error) &&
      (json_write_line(report, draft.out) || cannot("write", draft.path.text, error)) &&
      draft_commit(&draft, error);
  draft_discard(&draft);
  lock_release(&lock);
  return done;
}

/* A report of an earlier release has no bound on the units. */
void audit_print(const json_t *report, FILE *out) {
  json_int_t sampled = count_in(report, "units_sampled"), units = count_in(report, "units");
  double percent =
      ceil(1000 * json_number_value(json_object_get(report, "missed_share_bound"))) / 10;
  fprintf(out, "order %lld: %lld of %lld units gave %lld obstructions, and the folder lacked %zu.",
          count_in(report, "order"), sampled, units, count_in(report, "found"),
          json_array_size(json_object_get(report, "missed")));
  if (sampled == units) {
    fprintf(out, " So %.1f%% are missing.\n", percent);
    return;
  }
  if (json_object_get(report, "missed_units_bound"))
    fprintf(out, "\n    At most %lld of the %lld units hold a missing graph (95%% confidence).",
            count_in(report, "missed_units_bound"), units);
  fprintf(
      out,
      "\n    If missing graphs cluster in units as found ones do, at most %.1f%% are missing.\n",
      percent);
}
