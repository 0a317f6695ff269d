#define _DEFAULT_SOURCE  // NOLINT: for wait4
#define _DARWIN_C_SOURCE // NOLINT: the same on macOS

#include "system/child.h"

#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT: some systems declare it, and some do not

enum { BUFFER = 1 << 16, POLL_MILLISECONDS = 100 };

/* The child gets a process group of its own, so that Ctrl-C reaches it only through us. If we are
 * killed outright, its next write ends it with SIGPIPE. Returns an errno. */
static int spawn(char *const *arguments, int input, int output, int messages, pid_t *pid) {
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  sigset_t defaults;
  sigemptyset(&defaults);
  sigaddset(&defaults, SIGPIPE);
  int code = posix_spawn_file_actions_init(&actions);
  if (code)
    return code;
  if (!(code = posix_spawnattr_init(&attributes))) {
    bool prepared =
        !posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO) &&
        !posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) &&
        !posix_spawn_file_actions_adddup2(&actions, messages, STDERR_FILENO) &&
        !posix_spawnattr_setsigdefault(&attributes, &defaults) &&
        !posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    code = prepared ? posix_spawnp(pid, arguments[0], &actions, &attributes, arguments, environ)
                    : ENOMEM;
    posix_spawnattr_destroy(&attributes);
  }
  posix_spawn_file_actions_destroy(&actions);
  return code;
}

static ssize_t read_messages(int from, ChildReport *report) {
  size_t half = sizeof report->messages / 2, length = strlen(report->messages);
  if (length >= half) {
    memmove(report->messages, report->messages + length - (half - 1), half);
    length = half - 1;
  }
  ssize_t count = read(from, report->messages + length, half);
  report->messages[length + (size_t)(count > 0 ? count : 0)] = '\0';
  return count;
}

/* Hands over the whole lines in the buffer, and moves the rest to its front. */
static bool deliver(char *buffer, size_t *held, LineSink *sink, void *context, Error *error) {
  char *line = buffer, *end = buffer + *held;
  for (char *stop; (stop = memchr(line, '\n', (size_t)(end - line))); line = stop + 1)
    if (!sink(context, line, (size_t)(stop - line), error))
      return false;
  *held = (size_t)(end - line);
  memmove(buffer, line, *held);
  return *held < BUFFER || failure(error, "it printed a line that does not end");
}

static bool read_both(int output, int messages, LineSink *sink, void *context, ChildReport *report,
                      size_t *held, Error *error) {
  struct pollfd ends[] = {{output, POLLIN, 0}, {messages, POLLIN, 0}};
  char buffer[BUFFER];
  while (ends[0].fd >= 0 || ends[1].fd >= 0) {
    if (stop_requested())
      return failure(error, "it was stopped");
    int ready = poll(ends, 2, POLL_MILLISECONDS);
    if (ready < 0 && errno != EINTR)
      return failure(error, "cannot wait for it: %s", strerror(errno));
    for (int i = 0; i < 2 && ready > 0; i++) {
      if (!ends[i].revents)
        continue;
      ssize_t count =
          i ? read_messages(messages, report) : read(output, buffer + *held, BUFFER - *held);
      if (count < 0 && errno != EINTR)
        return failure(error, "cannot read from it: %s", strerror(errno));
      if (count == 0)
        ends[i].fd = -1;
      if (i == 0 && count > 0) {
        *held += (size_t)count;
        if (!deliver(buffer, held, sink, context, error))
          return false;
        /* Waking for each small write costs a fifth of geng's own time, so let the pipe fill. */
        if (count < BUFFER / 4)
          poll(NULL, 0, 2);
      }
    }
  }
  return true;
}

static bool reap(pid_t pid, bool delivered, ChildReport *report, Error *error) {
  int status = 0;
  struct rusage usage = {0};
  if (!delivered)
    kill(-pid, SIGKILL);
  while (wait4(pid, &status, 0, &usage) < 0)
    if (errno != EINTR)
      return delivered && failure(error, "cannot learn its exit status: %s", strerror(errno));
  report->microseconds = (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1000000LL +
                         usage.ru_utime.tv_usec + usage.ru_stime.tv_usec;
  if (!delivered)
    return false;
  if (WIFSIGNALED(status))
    return failure(error, "it was killed by signal %d", WTERMSIG(status));
  return !WEXITSTATUS(status) || failure(error, "it ended with status %d", WEXITSTATUS(status));
}

static bool open_pipe(int ends[2]) {
  return !pipe(ends) && !fcntl(ends[0], F_SETFD, FD_CLOEXEC) &&
         !fcntl(ends[1], F_SETFD, FD_CLOEXEC);
}

bool run_child(char *const *arguments, const char *input, LineSink *sink, void *context,
               ChildReport *report, Error *error) {
  /* No other thread's child may inherit a pipe before it is marked. */
  static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
  *report = (ChildReport){0};
  FILE *in = input ? tmpfile() : fopen("/dev/null", "r");
  if (!in || (input && (fputs(input, in) < 0 || fflush(in) || fseek(in, 0, SEEK_SET)))) {
    error_set(error, ERROR_FAILURE, "cannot store its input: %s", strerror(errno));
    if (in)
      fclose(in);
    return false;
  }
  int output[2] = {-1, -1}, messages[2] = {-1, -1};
  pid_t pid = 0;
  pthread_mutex_lock(&starting);
  int code = open_pipe(output) && open_pipe(messages)
                 ? spawn(arguments, fileno(in), output[1], messages[1], &pid)
                 : errno;
  pthread_mutex_unlock(&starting);
  fclose(in);
  close(output[1]);
  close(messages[1]);
  report->not_found = code == ENOENT;
  size_t held = 0;
  bool done =
      code ? failure(error, "cannot start it: %s", strerror(code))
           : reap(pid, read_both(output[0], messages[0], sink, context, report, &held, error),
                  report, error);
  close(output[0]);
  close(messages[0]);
  return done && (!held || failure(error, "its last line is cut off"));
}
