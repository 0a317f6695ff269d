/* What the user is told while one graph takes long. */
#include "cli/commands.h"

#include <unistd.h>

#define SECONDS_BEFORE_A_WORD 2.0
#define SECONDS_BETWEEN_LINES 0.25

void clear_progress(Visit *visit) {
  if (visit->shows_progress)
    fputs("\r\033[K", stderr);
  visit->shows_progress = false;
}

void remark(Visit *visit, const char *text) {
  clear_progress(visit);
  fprintf(stderr, "ibig: %s: line %ld: %s\n", visit->reader->text.name, visit->reader->line, text);
}

static void show_progress(Visit *visit, double seconds) {
  const Watch *watch = &visit->watch;
  Headway tally = watch->shrinking.what ? watch->shrinking : watch->search;
  clear_progress(visit);
  fprintf(stderr, "graph %ld, %.0f s: %s", visit->count, seconds,
          watch->shrinking.what ? "shrinking, which --no-shrink leaves out" : "deciding");
  if (tally.what)
    fprintf(stderr, ", %ld %s", tally.count, tally.what);
  visit->shows_progress = true;
}

static void warn_of_slowness(Visit *visit) {
  char text[200];
  snprintf(text, sizeof text, "this graph is hard, and may take very long, because %s",
           visit->watch.slow_because);
  remark(visit, text);
  visit->has_warned = true;
}

static bool attend(const Watch *watch) {
  Visit *visit = watch->context;
  double seconds = wall_seconds() - watch->started;
  if (watch->slow_because && !visit->has_warned)
    warn_of_slowness(visit);
  if (seconds < visit->next_progress)
    return false;
  visit->next_progress = seconds + SECONDS_BETWEEN_LINES;
  fflush(stdout); /* Ctrl-C must not take the earlier answers along */
  if (isatty(STDERR_FILENO))
    show_progress(visit, seconds);
  return false;
}

void watch_graph(Visit *visit) {
  double seconds = visit->options->seconds;
  visit->watch =
      (Watch){.cancels = attend, .context = visit, .timed = seconds != UNSET, .seconds = seconds};
  watch_start(&visit->watch);
  visit->paper.work.watch = &visit->watch;
  visit->next_progress = SECONDS_BEFORE_A_WORD;
  visit->has_warned = false;
}
