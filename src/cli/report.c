/* The commands that explain a catalogue. */
#include "cli/commands.h"

#include "atlas/catalogue.h"
#include "templates/templates.h"

bool command_report(const Options *options, Error *error) {
  const char *folder;
  Catalogue catalogue = {0};
  bool done = folder_argument(options, &folder, error) &&
              catalogue_read(folder, &catalogue, error) &&
              (find_relatives(&catalogue, thread_count(options)) || out_of_memory(error)) &&
              write_atlas(folder, &catalogue, thread_count(options), error);
  if (done)
    printf("The atlas of %zu obstruction%s is %s\n", catalogue.members.count,
           catalogue.members.count == 1 ? "" : "s", path_in(folder, ATLAS_FILE).text);
  catalogue_free(&catalogue);
  return done;
}

bool command_templates(const Options *options, Error *error) {
  const char *folder;
  Catalogue catalogue = {0};
  bool done = folder_argument(options, &folder, error) && is_about_intervals(folder, error) &&
              catalogue_read(folder, &catalogue, error) &&
              write_templates(folder, &catalogue, thread_count(options), stdout, error);
  catalogue_free(&catalogue);
  return done;
}

static bool count_key(json_t *counts, const char *key) {
  return !json_object_set_new(counts, key,
                              json_integer(json_integer_value(json_object_get(counts, key)) + 1));
}

static bool print_order(const Member *first, const Member *end, json_t *moves) {
  json_t *shapes = json_object();
  long count = 0, alone = 0;
  bool done = true;
  for (const Member *member = first; member < end && done; member++)
    if (member->shape) {
      count++;
      alone += !member->move;
      done = count_key(shapes, member->shape) && (!member->move || count_key(moves, member->move));
    }
  if (count && done)
    printf("%5d %9ld %7zu %14ld %10ld\n", first->graph.order, count, json_object_size(shapes),
           count - alone, alone);
  json_decref(shapes);
  return done;
}

static bool print_relatives(const Catalogue *catalogue) {
  const Member *members = catalogue->members.at;
  size_t count = catalogue->members.count;
  json_t *moves = json_object(), *uses;
  bool done = true;
  puts("Observed in this catalogue, not proved.\n\norder  envelope  groups  with relative    "
       "without");
  for (size_t first = 0, end = 0; first < count && done; first = end) {
    while (end < count && members[end].graph.order == members[first].graph.order)
      end++;
    done = print_order(members + first, members + end, moves);
  }
  puts("\nThe simplest move that leads to a relative:");
  const char *move;
  json_object_foreach (moves, move, uses)
    printf("%7lld  %s\n", (long long)json_integer_value(uses), move);
  const char *heading = "\nWithout a smaller relative:\n";
  for (size_t i = 0; i < count; i++)
    if (members[i].shape && !members[i].move) {
      printf("%s  %s  %s  %s\n", heading, members[i].id.text, catalogue->graphs.list.at[i].graph6,
             members[i].shape);
      heading = "";
    }
  json_decref(moves);
  return done;
}

bool command_relatives(const Options *options, Error *error) {
  const char *folder;
  Catalogue catalogue = {0};
  bool done = folder_argument(options, &folder, error) && is_about_intervals(folder, error) &&
              catalogue_read(folder, &catalogue, error) &&
              (find_relatives(&catalogue, thread_count(options)) || out_of_memory(error)) &&
              (options->json || print_relatives(&catalogue) || out_of_memory(error));
  for (size_t i = 0; i < catalogue.members.count && done && options->json; i++)
    if (catalogue.members.at[i].shape)
      done = write_record(relatives_json(&catalogue, &catalogue.members.at[i]), error);
  catalogue_free(&catalogue);
  return done;
}
