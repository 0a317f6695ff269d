#include "run/files.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static Path join(const char *first, const char *between, const char *second) {
  Path path;
  if (snprintf(path.text, PATH_ROOM, "%s%s%s", first, between, second) >= PATH_ROOM)
    path.text[0] = '\0';
  return path;
}

Path path_in(const char *folder, const char *name) {
  size_t length = strlen(folder);
  return join(folder, length && folder[length - 1] == '/' ? "" : "/", name);
}

bool cannot(const char *verb, const char *path, Error *error) {
  return failure(error, "cannot %s %s: %s", verb, path, strerror(errno));
}

bool draft_open(Draft *draft, const char *folder, const char *name, Error *error) {
  draft->path = path_in(folder, name);
  draft->temporary = path_in(folder, join(name, "", DRAFT_SUFFIX).text);
  draft->out = fopen(draft->temporary.text, "we");
  return draft->out || cannot("write", draft->path.text, error);
}

bool draft_flush(Draft *draft, Error *error) {
  return (!fflush(draft->out) && !ferror(draft->out) && !fsync(fileno(draft->out))) ||
         cannot("write", draft->path.text, error);
}

bool draft_commit(Draft *draft, Error *error) {
  if (!draft_flush(draft, error))
    return false;
  bool closed = !fclose(draft->out);
  draft->out = NULL;
  if (closed && !rename(draft->temporary.text, draft->path.text))
    return true;
  cannot("write", draft->path.text, error);
  unlink(draft->temporary.text);
  return false;
}

void draft_discard(Draft *draft) {
  if (!draft->out)
    return;
  fclose(draft->out);
  draft->out = NULL;
  unlink(draft->temporary.text);
}
