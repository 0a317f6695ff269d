#include "formats/text.h"

#include "graph/graph6.h"

#include <errno.h>
#include <iconv.h>

#define UTF8_MARK "\xEF\xBB\xBF"

void text_free(Text *text) {
  free(text->line.at);
  free(text->ahead.at);
}

bool to_utf8(const char *encoding, const char *bytes, size_t length, Bytes *out, size_t *good) {
  *good = 0;
  if (!array_reserve(out, 3 * length + 1))
    return false;
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1)
    return false;
  char *from = (char *)bytes, *to = out->at;
  size_t left = length, room = 3 * length;
  iconv(converter, &from, &left, &to, &room);
  iconv_close(converter);
  *to = '\0';
  out->count = (size_t)(to - out->at);
  *good = length - left;
  return !left;
}

bool text_unread(Text *text, const char *bytes, size_t length, long lines) {
  Bytes *ahead = &text->ahead;
  size_t rest = ahead->count - text->ahead_used;
  if (!array_reserve(ahead, length + rest + 1))
    return false;
  memmove(ahead->at + length, ahead->at + text->ahead_used, rest);
  memcpy(ahead->at, bytes, length);
  ahead->count = length + rest;
  text->ahead_used = 0;
  text->number -= lines;
  text->after_return &= !lines;
  return true;
}

static int next_byte(Text *text) {
  if (text->ahead_used < text->ahead.count)
    return (unsigned char)text->ahead.at[text->ahead_used++];
  return getc_unlocked(text->in);
}

static bool convert_all(Text *text, const char *encoding, Error *error) {
  Bytes raw = {0};
  bool done = true;
  for (int byte; done && (byte = next_byte(text)) != EOF;)
    done = raw.count >> 20 >= MAX_TABLE_MIB
               ? reject_at(error, text->name, 1, "a UTF-16 file may have at most %d MiB",
                           MAX_TABLE_MIB)
               : array_push(&raw, (char)byte) || out_of_memory(error);
  size_t good;
  text->ahead.count = text->ahead_used = 0;
  if (done && !to_utf8(encoding, raw.at, raw.count, &text->ahead, &good)) {
    long line = 1;
    for (size_t i = 0; i < text->ahead.count; i++)
      line += text->ahead.at[i] == '\n';
    done = reject_at(error, text->name, line, "the file is not valid %s at byte %zu", encoding,
                     good + 1);
  }
  free(raw.at);
  return done;
}

/* Two bytes tell UTF-16, with or without a mark, and the archives that people mistake for text. */
static bool sniff(Text *text, Error *error) {
  char head[2];
  size_t length = fread(head, 1, 2, text->in);
  text->begun = true;
  if (!text_unread(text, head, length, 0))
    return out_of_memory(error);
  if (length < 2)
    return true;
  if (memcmp(head, "\x1F\x8B", 2) == 0)
    return reject_at(error, text->name, 1, "the file is compressed: pipe it through zcat");
  if (memcmp(head, "\xFF\xFE", 2) == 0 || (head[0] && !head[1]))
    return convert_all(text, "UTF-16LE", error);
  if (memcmp(head, "\xFE\xFF", 2) == 0 || (!head[0] && head[1]))
    return convert_all(text, "UTF-16BE", error);
  return true;
}

/* A graph above the limit is refused from its first bytes, before its line is read. */
static bool check_head(const Text *text, Error *error) {
  enum { SIZE_FIELD = 9 };
  const char *head = text->line.at;
  size_t skip = *head == ':' || *head == '&';
  int order;
  for (size_t i = skip; i < text->line.count; i++)
    if (head[i] < '?' || head[i] > '~')
      return true;
  if (head[skip] != '~' || graph6_order(head, SIZE_FIELD, &order, error))
    return true;
  error_locate(error, "%s: line %ld", text->name, text->number);
  return false;
}

bool text_next(Text *text, Error *error) {
  enum { HEAD = 1024 };
  error->kind = ERROR_NONE;
  if (!text->begun && !sniff(text, error))
    return false;
  Bytes *line = &text->line;
  int byte = next_byte(text);
  if (byte == '\n' && text->after_return)
    byte = next_byte(text);
  line->count = 0;
  text->number++;
  for (; byte != EOF && byte != '\n' && byte != '\r'; byte = next_byte(text)) {
    if (!byte)
      return reject_at(error, text->name, text->number,
                       "a NUL byte: this is not a text file (save a spreadsheet as CSV)");
    if (line->count >> 20 >= MAX_LINE_MIB)
      return reject_at(error, text->name, text->number,
                       "the line is longer than the limit of %d MiB", MAX_LINE_MIB);
    if (!array_push(line, (char)byte))
      return out_of_memory(error);
    if (line->count == 3 && memcmp(line->at, UTF8_MARK, 3) == 0)
      line->count = 0;
    if (line->count == HEAD && !check_head(text, error))
      return false;
  }
  text->after_return = byte == '\r';
  if (byte == EOF && ferror(text->in))
    return reject(error, "cannot read %s: %s", text->name, strerror(errno));
  if (!array_reserve(line, line->count + 1))
    return out_of_memory(error);
  line->count -= byte == EOF && line->count && line->at[line->count - 1] == '\x1A'; /* from DOS */
  line->at[line->count] = '\0';
  return byte != EOF || line->count;
}

/* All lines, each terminated, as UTF-8. Text that is not UTF-8 is taken as Windows-1252. */
static bool read_all(Text *text, Bytes *lines, Error *error) {
  Bytes raw = {0};
  bool done = true;
  while (done && text_next(text, error)) {
    size_t length = text->line.count + 1;
    if ((raw.count + length) >> 20 >= MAX_TABLE_MIB)
      done = reject_at(error, text->name, text->number,
                       "a file that is not graph6 may have at most %d MiB", MAX_TABLE_MIB);
    else if ((done = array_reserve(&raw, raw.count + length) || out_of_memory(error)))
      memcpy(raw.at + (raw.count += length) - length, text->line.at, length);
  }
  size_t good;
  done = done && error->kind == ERROR_NONE;
  if (done && raw.count && !to_utf8("UTF-8", raw.at, raw.count, lines, &good) &&
      !to_utf8("WINDOWS-1252", raw.at, raw.count, lines, &good)) {
    long line = 1;
    for (size_t i = 0; i < good; i++)
      line += !raw.at[i];
    done = lines->at
               ? reject_at(error, text->name, line, "the text is neither UTF-8 nor Windows-1252")
               : out_of_memory(error);
  }
  free(raw.at);
  return done;
}

bool lines_read(Text *text, TextLines *lines, Error *error) {
  Bytes *bytes = &lines->bytes;
  if (!read_all(text, bytes, error))
    return false;
  for (size_t at = 0; at < bytes->count; at += strlen(bytes->at + at) + 1)
    if (!array_push(&lines->all, bytes->at + at))
      return out_of_memory(error);
  return true;
}

void lines_free(TextLines *lines) {
  free(lines->bytes.at);
  free(lines->all.at);
  *lines = (TextLines){0};
}
