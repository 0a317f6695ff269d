/* Fuzzes the checkpoint's reader, and what is computed from a ledger. A line that starts with +
 * gets a right checksum in place of its first 16 bytes, so that the fuzzer gets past that test. */
#include "base/hash.h"
#include "run/publish.h"

static void sign_lines(char *text, size_t size) {
  for (char *line = text, *end; (end = memchr(line, '\n', size - (size_t)(line - text)));
       line = end + 1)
    if (*line == '+' && end - line > 17) {
      snprintf(line, 17, "%016llx",
               (unsigned long long)hash_bytes(line + 17, (size_t)(end - line - 17)));
      line[16] = ' ';
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  char *text = size ? malloc(size) : NULL;
  FILE *in = text ? fmemopen(memcpy(text, data, size), size, "r") : NULL;
  if (in) {
    sign_lines(text, size);
    Ledger ledger = {0};
    Error error;
    if (checkpoint_read(in, &ledger, NULL, NULL, &error)) {
      finds_sort(&ledger.finds);
      duration_phrase(forecast(&ledger).cpu_left);
      json_decref(manifest_json(&ledger, &(Summary){0}));
    }
    ledger_free(&ledger);
    fclose(in);
  }
  free(text);
  return 0;
}
