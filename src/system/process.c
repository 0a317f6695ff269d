#include "system/process.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

static atomic_int signal_number;
static atomic_bool stopping;

static double seconds_on(clockid_t clock) {
  struct timespec now = {0};
  clock_gettime(clock, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

double wall_seconds(void) {
  return seconds_on(CLOCK_MONOTONIC);
}

double thread_seconds(void) {
  return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

static void on_signal(int number) {
  signal_number = number;
  stopping = true;
}

void catch_signals(void) {
  /* Without SA_RESTART, so that a read from a stalled pipe returns. */
  struct sigaction action = {.sa_handler = on_signal}, old;
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  if (!sigaction(SIGHUP, NULL, &old) && old.sa_handler != SIG_IGN)
    sigaction(SIGHUP, &action, NULL);
  signal(SIGXFSZ, SIG_IGN); /* a size limit is then an error like a full disk */
}

int caught_signal(void) {
  return signal_number;
}

void request_stop(void) {
  stopping = true;
}

bool stop_requested(void) {
  return atomic_load_explicit(&stopping, memory_order_relaxed);
}
