/* Clocks, and the request to stop. */
#ifndef IBIG_PROCESS_H
#define IBIG_PROCESS_H

#include <stdbool.h>

double wall_seconds(void);
double thread_seconds(void);

/* From now on SIGINT and SIGTERM ask for a stop. So does SIGHUP, except under nohup. */
void catch_signals(void);

/* The signal that asked, or 0. */
int caught_signal(void);

/* A failed worker, or the clock, stops the others in the same way. */
void request_stop(void);
bool stop_requested(void);

#endif
