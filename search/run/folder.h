/* A result folder: who may write to it, and keeping its checkpoint in step with its ledger. */
#ifndef IBIG_FOLDER_H
#define IBIG_FOLDER_H

#include "run/checkpoint.h"
#include "run/lock.h"

#define CHECKPOINT_FILE "checkpoint"
#define GRAPHS_FILE "obstructions.g6"
#define CATALOGUE_FILE "catalog.jsonl"
#define MANIFEST_FILE "manifest.json"

typedef struct {
  const char *path;
  Ledger ledger;
  Lock lock;
  FILE *journal;
  double synced; /* when the journal last went to the disk */
} Folder;

/* Reads a folder's checkpoint as checkpoint_read does, without changing or locking anything. */
bool folder_read(const char *path, Ledger *ledger, EntrySink *sink, void *context, Error *error);

/* The settings of a folder, or NULL. Opening it will tell of any fault. */
json_t *folder_settings(const char *path);

/* Refuses the folder of another class. */
bool is_about_intervals(const char *path, Error *error);

/* Whether a folder holds nothing yet. The error says what it does hold. */
bool folder_is_unused(const char *path, Error *error);

/* Creates the folder, or resumes one with the same settings, mending its checkpoint if need be.
 * It refuses a folder that holds anything else, and one in use. Close it even after a failure. */
bool folder_open(Folder *folder, const char *path, const json_t *settings, Error *error);
void folder_close(Folder *folder);

/* Records how this start was made, and takes `start` over. */
bool folder_start(Folder *folder, json_t *start, Error *error);

/* Records that this start did all it was asked, where the units cannot tell. Takes `fields` over.
 */
bool folder_end(Folder *folder, json_t *fields, Error *error);

/* Records finished work, unless it is there already. */
bool folder_commit(Folder *folder, const Entry *entry, const Finds *finds, Error *error);

bool folder_sync(Folder *folder, Error *error);

/* Writes the checkpoint anew: without damaged lines, and with one line for each whole order. */
bool folder_compact(Folder *folder, Error *error);

/* Tells the user about a damaged checkpoint, if it is. */
void warn_of_damage(const char *path, const Ledger *ledger);

#endif
