/* Fuzzes the readers of graph6 and its kin, edge lists and matrices. The first byte picks the
 * options. */
#include "certificate/record.h"
#include "formats/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  FILE *in = size > 1 ? fmemopen((void *)(data + 1), size - 1, "r") : NULL;
  if (!in)
    return 0;
  ReadOptions options = {(Format)(data[0] % 6), data[0] / 6 % 2, (Choice)(data[0] / 12 % 3),
                         (Choice)(data[0] / 36 % 3)};
  Reader reader;
  reader_begin(&reader, in, "fuzz", &options);
  Paper paper = {0};
  Error error;
  for (Subject subject; reader_next(&reader, &subject, &error);) {
    Answer answer = {0};
    bool small = subject.graph.order <= 100;
    json_t *record = small && answer_subject(&paper, &subject, &answer, &error)
                         ? answer_record(&subject, &answer)
                         : NULL;
    if (small && !record)
      abort();
    json_decref(record);
    answer_free(&answer);
    subject_free(&subject);
    if (!small) /* a few bytes can stand for 50 MB of zeros, again and again */
      break;
  }
  paper_free(&paper);
  reader_end(&reader);
  fclose(in);
  return 0;
}
