#include "base/watch.h"

#include <time.h>

#define SECONDS_BETWEEN_QUESTIONS 0.02

double wall_seconds(void) {
  struct timespec now = {0};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void watch_start(Watch *watch) {
  *watch = (Watch){.cancels = watch->cancels,
                   .context = watch->context,
                   .timed = watch->timed,
                   .seconds = watch->seconds,
                   .started = wall_seconds()};
}

bool watch_stops(Watch *watch) {
  if (!watch)
    return false;
  if (watch->state != WATCH_RUNNING)
    return true;
  double now = wall_seconds();
  if (watch->timed && now - watch->started >= watch->seconds) {
    watch->state = WATCH_OVERDUE;
  } else if (watch->cancels && now >= watch->next_question) {
    watch->next_question = now + SECONDS_BETWEEN_QUESTIONS;
    if (watch->cancels(watch))
      watch->state = WATCH_CANCELLED;
  }
  return watch->state != WATCH_RUNNING;
}

bool watch_allows(Watch *watch, Error *error) {
  if (!watch_stops(watch))
    return true;
  if (watch->state == WATCH_OVERDUE)
    error_set(error, ERROR_STOPPED, "undecided after %g seconds", watch->seconds);
  else
    error_set(error, ERROR_STOPPED, "cancelled");
  return false;
}
