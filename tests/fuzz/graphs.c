/* Fuzzes the readers of all formats. The first byte picks the format, and the second the rest. */
#include "certificate/record.h"
#include "formats/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  FILE *in = size > 2 ? fmemopen((void *)(data + 2), size - 2, "r") : NULL;
  if (!in)
    return 0;
  ReadOptions options = {NULL,
                         data[1] % 2,
                         (Choice)(data[1] / 2 % 3),
                         (Choice)(data[1] / 6 % 3),
                         (Choice)(data[1] / 18 % 3),
                         (Choice)(data[1] / 54 % 3),
                         NULL};
  for (int i = 0; FORMATS[i].name; i++)
    if (data[0] == i + 1)
      options.format = &FORMATS[i];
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
