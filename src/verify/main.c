/* The command line: cut each file into lines, verify each line, and say what was proved. */
#include "checker.h"
#include "verify.h"

#include <errno.h>
#include <string.h>

#ifndef IBIG_VERSION
#define IBIG_VERSION "unknown"
#endif

enum { PROVED = 0, NOT_PROVED = 1, TROUBLE = 2 }; /* the exit statuses */

#define HELP                                                                                       \
  "Usage: ibig-verify [FILE...]\n"                                                                 \
  "Check the certificates in files of ibig records, one JSON object a line.\n"                     \
  "With no FILE, or when FILE is -, read standard input.\n\n"                                      \
  "  -h, --help  print this help\n"                                                                \
  "  --version   print the version\n"                                                              \
  "  --          take the remaining arguments as files\n\n"                                        \
  "Example:\n"                                                                                     \
  "  ibig-verify catalog.jsonl\n\n"                                                                \
  "Exit status:\n"                                                                                 \
  "  0  every file holds at least one record, and every record is proved\n"                        \
  "  1  a verification failed; the first failure in each file is reported\n"                       \
  "  2  bad usage, an unreadable file, or a failed write\n\n"                                      \
  "Limits: %d MiB a line, %d vertices (%d in a digraph), JSON nested %d deep.\n"                   \
  "The records are described in docs/certificates.md.\n"

static int complain(const char *subject, const char *cause, int status) {
  (void)fprintf(stderr, "ibig-verify: %s: %s\n", subject, cause);
  return status;
}

/* The exit status after a printf that returned `written`. */
static int finish(int written) {
  if (written < 0 || fflush(stdout) != 0)
    return complain("standard output", strerror(errno), TROUBLE);
  return PROVED;
}

static int verify_stream(FILE *in, const char *name, size_t *tally) {
  static char buffer[MAX_LINE + 6]; /* and a byte-order mark, a CR, one byte too many and a zero */
  bool empty = true;
  for (size_t line = 1; !feof(in); line++) {
    size_t end = 0;
    for (int byte; end < sizeof buffer - 1 && (byte = getc_unlocked(in)) != EOF && byte != '\n';)
      buffer[end++] = (char)byte;
    buffer[end] = '\0';
    if (ferror(in))
      return complain(name, strerror(errno), TROUBLE);
    size_t start = line == 1 && strncmp(buffer, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    if (end > start && buffer[end - 1] == '\r')
      end--;
    if (end - start <= MAX_LINE && strspn(buffer + start, " \t\r") >= end - start)
      continue;
    char why[512];
    VerifyResult result = verify_record(buffer + start, end - start, why, sizeof why);
    if (result == VERIFY_FAILED) {
      (void)fprintf(stderr, "ibig-verify: %s: line %zu: %s\n", name, line, why);
      return NOT_PROVED;
    }
    tally[result]++;
    empty = false;
  }
  return empty ? complain(name, "there is no record", NOT_PROVED) : PROVED;
}

static int verify_file(const char *path, size_t *tally) {
  if (strcmp(path, "-") == 0)
    return verify_stream(stdin, "standard input", tally);
  FILE *in = fopen(path, "rb");
  if (!in)
    return complain(path, strerror(errno), TROUBLE);
  int status = verify_stream(in, path, tally);
  return fclose(in) == 0 ? status : complain(path, strerror(errno), TROUBLE);
}

int main(int argc, char **argv) {
  int dashes = 1; /* the index of "--", or argc */
  for (; dashes < argc && strcmp(argv[dashes], "--") != 0; dashes++) {
    const char *word = argv[dashes];
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
      return finish(
          printf(HELP, MAX_LINE_MIB, MAX_ORDER, MAX_DIGRAPH_ORDER, JSON_PARSER_MAX_DEPTH));
    if (strcmp(word, "--version") == 0)
      return finish(printf("ibig-verify " IBIG_VERSION "\n"));
    if (word[0] == '-' && word[1] != '\0')
      return complain(word, "unknown option; try --help", TROUBLE);
  }

  size_t tally[VERIFY_MINIMAL + 1] = {0};
  int files = argc - 1 - (dashes < argc);
  int status = files > 0 ? PROVED : verify_file("-", tally);
  for (int i = 1; i < argc; i++) {
    int outcome = i == dashes ? PROVED : verify_file(argv[i], tally);
    if (outcome > status)
      status = outcome;
  }
  if (status != PROVED)
    return status;
  return finish(printf("Proved: %zu interval, %zu not interval (%zu of them minimal). "
                       "Completeness of a list is not part of the proof.\n",
                       tally[VERIFY_INTERVAL], tally[VERIFY_NOT_INTERVAL] + tally[VERIFY_MINIMAL],
                       tally[VERIFY_MINIMAL]));
}
