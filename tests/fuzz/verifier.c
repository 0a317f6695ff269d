/* Fuzzes the verifier with one record or template. */
#include "verify/verify.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  char why[256];
  verify_record((const char *)data, size, why, sizeof why);
  return 0;
}
