/* What to tell the user about a doubt or a failure. Each flag that might help is tried on the whole
 * file, and only the readings that work are offered, each with its sizes. */
#include "formats/rivals.h"

#include "base/hash.h"

enum { MOST_OFFERS = 6, MOST_FLAGS = 3 };

typedef struct {
  Flags flags; /* between spaces */
  const Format *format;
  long graphs, vertices, edges;
  uint64_t fingerprint;
} Offer;

typedef struct {
  Offer at[MOST_OFFERS];
  int count;
  bool some_have_failed;
} Offers;

static void apply_flag(const char *flag, ReadOptions *options) {
  char name[16] = "", value[16] = "";
  (void)sscanf(flag, "--%15[^ |] %15[^|]", name, value);
  Choice choice = strcmp(value, "yes") == 0 ? CHOICE_YES : CHOICE_NO;
  options->format = strcmp(name, "format") == 0 ? format_named(value) : options->format;
  options->digraph |= strcmp(name, "digraph") == 0;
  options->header = strcmp(name, "header") == 0 ? choice : options->header;
  options->labels = strcmp(name, "labels") == 0 ? choice : options->labels;
  options->split = strcmp(name, "split") == 0 ? choice : options->split;
  options->zero_edge = strcmp(name, "zero-edge") == 0 ? choice : options->zero_edge;
}

/* The same for the same names and edges, in whatever order they are listed. */
static uint64_t fingerprint(const Subject *subject) {
  uint64_t sum = 0;
  for (int u = 0; u < subject->graph.order; u++) {
    uint64_t around = 0;
    FOR_EACH_MEMBER (v, neighbours(&subject->graph, u), subject->graph.words) {
      Label other = vertex_label(subject, v);
      around += hash_mix(hash_bytes(other.text, strlen(other.text)));
    }
    Label own = vertex_label(subject, u);
    sum += hash_mix(around + hash_bytes(own.text, strlen(own.text)));
  }
  return sum;
}

/* Reads the file once more. Returns whether that works, and otherwise leaves its doubt, if it has
 * one. */
static bool try_reading(const Reader *origin, const ReadOptions *options, Offer *offer,
                        Flags *doubt) {
  Reader rival = {.text = {.name = origin->text.name, .begun = true},
                  .options = *options,
                  .lines = origin->lines,
                  .json = origin->json,
                  .whole = origin->whole,
                  .of_stream = origin->of_stream,
                  .at = 1};
  Error error = {0};
  if (options->format && options->format->needs == NEEDS_STREAM) {
    rival.text.ahead.at = lines_joined(&origin->lines, 0);
    rival.text.ahead.count = rival.text.ahead.at ? origin->lines.bytes.count : 0;
  }
  for (Subject subject; read_next(&rival, &subject, &error); subject_free(&subject))
    offer->fingerprint = hash_mix(offer->fingerprint + fingerprint(&subject));
  *offer = (Offer){offer->flags,   rival.format, rival.graphs,
                   rival.vertices, rival.edges,  offer->fingerprint};
  *doubt = rival.doubt;
  text_free(&rival.text);
  graph_free(&rival.previous);
  if (!origin->whole.name)
    table_free(&rival.whole);
  return rival.graphs && !error.kind;
}

/* A flag may lead to a further doubt, and then takes a second flag. */
static void try_flags(const Reader *origin, ReadOptions options, const char *given,
                      const char *flags, int room, Offers *offers) {
  for (size_t length; *(flags += *flags == '|') && offers->count < MOST_OFFERS; flags += length) {
    Offer offer = {0};
    ReadOptions own = options;
    Flags further;
    length = strcspn(flags, "|");
    snprintf(offer.flags.text, sizeof(Flags), "%.150s%s%.*s", given, *given ? " " : "",
             (int)length % 40, flags);
    apply_flag(flags, &own);
    bool works = try_reading(origin, &own, &offer, &further), is_new = true;
    for (int i = 0; i < offers->count; i++)
      is_new &= strcmp(offers->at[i].flags.text, offer.flags.text) != 0;
    bool changes_format = options.format && own.format != options.format && *given;
    if (works && is_new && !changes_format)
      offers->at[offers->count++] = offer;
    else if (!works && room > 1 && !changes_format)
      try_flags(origin, own, offer.flags.text, further.text, room - 1, offers);
    offers->some_have_failed |= !works;
  }
}

static void append_offer(const Offer *offer, bool is_first, Error *error) {
  char graphs[48] = "";
  size_t used = strlen(error->text);
  if (offer->graphs > 1)
    snprintf(graphs, sizeof graphs, "%ld graphs, in all ", offer->graphs);
  snprintf(error->text + used, sizeof error->text - used, "%s %s for %s (%s%ld %s, %ld %s%s)",
           is_first ? ": give" : "; or", offer->flags.text, offer->format->title, graphs,
           offer->vertices, offer->vertices == 1 ? "vertex" : "vertices", offer->edges,
           strstr(offer->flags.text, "--digraph") ? "arc" : "edge", offer->edges == 1 ? "" : "s");
}

const Format *settle_or_advise(const Reader *reader, Error *error) {
  Offers offers = {0};
  if (!reader->lines.all.count)
    return NULL;
  try_flags(reader, reader->options, "", reader->doubt.text, MOST_FLAGS, &offers);
  bool all_agree = !reader->format && offers.count > 1 && !offers.some_have_failed &&
                   strstr(reader->doubt.text, "--format");
  for (int i = 1; i < offers.count; i++)
    all_agree &= offers.at[i].fingerprint == offers.at[0].fingerprint;
  if (all_agree)
    return offers.at[0].format;
  if (!offers.count || !reader->format)
    try_flags(reader, reader->options, "", reader->rivals.text, MOST_FLAGS, &offers);
  for (int i = 0; i < offers.count; i++)
    append_offer(&offers.at[i], i == 0, error);
  return NULL;
}
