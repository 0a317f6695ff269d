/* A catalogue read back from its folder, with the relatives of each envelope obstruction. */
#ifndef IBIG_CATALOGUE_H
#define IBIG_CATALOGUE_H

#include "families/analysis.h"
#include "run/finds.h"

typedef struct {
  Identifier id;
  Verdict stage;
  Graph graph;       /* coloured */
  char *shape;       /* of its derivation; NULL unless the stage is envelope */
  const char *move;  /* the simplest that leads to a relative, or NULL */
  IntList relatives; /* their positions in the catalogue */
} Member;

typedef struct {
  ARRAY(Member) members;
  Finds graphs; /* in the same positions */
} Catalogue;

/* Takes each record of a file of JSON lines in a folder, with its position. Errors get the file and
 * line.
 */
typedef bool RecordSink(void *context, json_t *record, size_t position, Error *error);
bool read_records(const char *folder, const char *name, RecordSink *sink, void *context,
                  Error *error);

/* The record with an id, from a file of JSON lines. */
json_t *find_record(const char *path, const char *id, Error *error);

/* Fills a zeroed catalogue. find_relatives adds the relatives. */
bool catalogue_read(const char *folder, Catalogue *catalogue, Error *error);
void catalogue_free(Catalogue *catalogue);

/* {"id", "order", "shape", "move", "relatives"} for an envelope obstruction. */
json_t *relatives_json(const Catalogue *catalogue, const Member *member);

/* shape.c: a new string such as "4: (DsD) D s D", for a record of the envelope stage. */
char *derivation_shape(const json_t *record, const Graph *graph);

/* relatives.c */
bool find_relatives(Catalogue *catalogue, int threads);

/* atlas.c */
#define ATLAS_FILE "index.html"
bool write_atlas(const char *folder, const Catalogue *catalogue, int threads, Error *error);

#endif
