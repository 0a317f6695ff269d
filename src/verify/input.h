/* Checking files and folders. main.c calls folder.c, both call input.c, and all build on
 * checker.h. */
#ifndef IBIG_VERIFY_INPUT_H
#define IBIG_VERIFY_INPUT_H

#include "checker.h"

enum { PROVED = 0, NOT_PROVED = 1, TROUBLE = 2 }; /* the exit statuses */

typedef struct {
  size_t results[VERIFY_TEMPLATE + 1];
  size_t stages, unproved_stages, counterexamples;
  size_t untraced_dictators;
  size_t explained[CONFLICT_OUTCOMES];
  size_t loose_templates; /* those outside a folder, whose covers go unchecked */
  size_t folders, listed, without_records;
  FILE *notes; /* the closing lines of the folders, which are printed if all passes */
} Tally;

/* A failure is reported as being in this line of this file. */
typedef struct {
  Checker c;
  Tally *tally;
  const char *folder, *name; /* `folder` may be null */
  FILE *file;
  size_t line; /* from 1; 0 for the file as a whole */
  bool unreadable;
  json_t *template_ids; /* the line of each */
} Input;

typedef struct {
  const char *at; /* null at the end of the file; lasts until the next text is read */
  size_t length;
} Text;

/* input.c */
int vf_run(Input *in, void (*check)(Input *, void *), void *context);
void vf_close(Input *in);
_Noreturn void vf_unreadable(Input *in, const char *cause);
bool vf_open(Input *in, const char *name, bool optional);
void vf_return_to(Input *in, const char *name, size_t line);
Text vf_next_line(Input *in);
Text vf_whole_file(Input *in);
VerifyResult vf_take_record(Input *in);
void vf_require_new_id(Checker *c, json_t *lines, const char *id, size_t line);
void vf_take_template(Input *in);
int vf_verify_file(const char *path, Tally *tally);

/* folder.c */
int vf_verify_folder(const char *path, Tally *tally);

#endif
