/* What nauty's showg prints: for each graph a heading, and then lists, a matrix, its upper
 * triangle, or edges. With -q the heading is just the order, and for edges there is none. */
#include "formats/formats.h"

typedef struct {
  Listing listing;
  long order, base;
  const char *rest; /* of the present line */
  bool is_upper;    /* each edge is listed from its lesser end only */
  bool has_long_row;
} Shown;

static long order_in(const char *line) {
  int used = 0;
  (void)sscanf(line, "Graph %*[0-9], order %n", &used);
  char *end;
  long order = used ? strtol(line + used, &end, 10) : -1;
  return used && *end == '.' && !*skip_blanks(end + 1) ? order : -1;
}

/* The next character that is not blank, on this line or a later one. With -F, form feeds part the
 * graphs. */
static char peek(Shown *shown) {
  while (!*(shown->rest += strspn(shown->rest, BLANKS "\f")))
    if (!(shown->rest = next_line(shown->listing.reader, ""))) {
      shown->rest = "";
      break;
    }
  return *shown->rest;
}

static bool take(Shown *shown, char expected) {
  return peek(shown) == expected && shown->rest++;
}

/* -1 if no number comes next. */
static long take_number(Shown *shown) {
  char *end;
  if (peek(shown) < '0' || *shown->rest > '9')
    return -1;
  long number = strtol(shown->rest, &end, 10);
  shown->rest = end;
  return number <= MAX_ORDER * (long)MAX_ORDER ? number : -1;
}

static bool add_arc(Shown *shown, long u, long v) {
  return u >= 0 && v >= 0 && u <= shown->order && v <= shown->order &&
         array_push(&shown->listing.edges, (Pair){(int)u, (int)v});
}

static bool take_lists(Shown *shown) {
  shown->base = peek(shown) == '1';
  for (long u = shown->base; u < shown->base + shown->order; u++) {
    if (take_number(shown) != u || !take(shown, ':'))
      return false;
    while (!take(shown, ';'))
      if (!add_arc(shown, u, take_number(shown)))
        return false;
  }
  return true;
}

static bool take_edges(Shown *shown) {
  long count = take_number(shown);
  for (long i = 0; i < count; i++) {
    long u = take_number(shown), v = take_number(shown);
    if (!add_arc(shown, u, v))
      return false;
    shown->base |= u == shown->order || v == shown->order;
    shown->has_long_row |= *skip_blanks(shown->rest) != '\0';
  }
  return count >= 0;
}

static long digits_in(const char *line) {
  long count = 0;
  for (; *line; line++)
    count += *line == '0' || *line == '1';
  return count;
}

static bool take_matrix(Shown *shown) {
  bool is_triangle = !peek(shown) || digits_in(shown->rest) == shown->order - 1;
  shown->is_upper = is_triangle;
  for (long u = 0; u < shown->order - is_triangle; u++) {
    long first = is_triangle ? u + 1 : 0;
    if (!peek(shown) || digits_in(shown->rest) != shown->order - first)
      return false;
    for (long v = first; v < shown->order; v++)
      if (!take(shown, '0') && !(take(shown, '1') && add_arc(shown, u, v)))
        return false;
  }
  return true;
}

/* False if what follows is no whole graph. */
static bool take_graph(Shown *shown) {
  peek(shown);
  bool is_quiet = (shown->order = order_in(shown->rest)) < 0, by_edges;
  if (is_quiet) {
    shown->order = take_number(shown);
    by_edges = *skip_blanks(shown->rest) != '\0';
  } else {
    shown->rest = "";
    by_edges = peek(shown) && strtol(shown->rest, NULL, 10) == shown->order &&
               strchr(shown->rest, ' ') && !strchr(shown->rest, ':') && take_number(shown) >= 0;
  }
  if (shown->order < 0 || shown->order > MAX_ORDER)
    return false;
  shown->is_upper = true;
  bool fits = by_edges                                  ? take_edges(shown)
              : peek(shown) && strchr(shown->rest, ':') ? take_lists(shown)
                                                        : take_matrix(shown);
  shown->has_long_row |= !by_edges && shown->order > 2;
  for (Pair *arc = shown->listing.edges.at;
       fits && arc && arc < shown->listing.edges.at + shown->listing.edges.count; arc++) {
    *arc = (Pair){arc->u - (int)shown->base, arc->v - (int)shown->base};
    fits = arc->u >= 0 && arc->v >= 0 && arc->u < shown->order && arc->v < shown->order;
    shown->is_upper &= arc->u < arc->v;
  }
  return fits && !*skip_blanks(shown->rest);
}

static bool is_undirected(Shown *shown) {
  return shown->is_upper || !count_unanswered(&shown->listing.edges, NULL);
}

static bool has_loop(const PairList *arcs) {
  for (size_t i = 0; i < arcs->count; i++)
    if (arcs->at[i].u == arcs->at[i].v)
      return true;
  return false;
}

/* Without headings, all counts must match. One edge a line under its sizes is left to the edge
 * lists. */
Evidence weigh_showg(Reader *reader, Error *error) {
  (void)error;
  if (order_in(first_line(reader, "")) >= 0)
    return BY_DECLARATION;
  Reader trial = *reader;
  bool fits = true, is_clear = false;
  for (Shown shown = {.listing.reader = &trial, .rest = ""}; fits && peek(&shown);) {
    fits = take_graph(&shown) && is_undirected(&shown) && !has_loop(&shown.listing.edges);
    is_clear |= shown.has_long_row;
    free(shown.listing.edges.at);
    shown = (Shown){.listing.reader = &trial, .rest = shown.rest};
  }
  return fits && is_clear ? BY_COUNT : NO_EVIDENCE;
}

bool read_showg(Reader *reader, Subject *subject, Error *error) {
  Shown shown = {{reader, .from_both_ends = true}, .rest = ""};
  if (!peek(&shown))
    return false;
  reader->line = reader->at;
  bool fits = take_graph(&shown);
  reader->at = reader->line;
  bool done = list_range(&shown.listing, shown.base, shown.order, 0, error) &&
              (fits || refuse(reader, error,
                              "what follows is no whole graph of order %ld, as showg prints it",
                              shown.order));
  size_t count = shown.listing.edges.count;
  shown.listing.edges.count = 0;
  for (size_t i = 0; done && i < count; i++)
    done = list_pair(&shown.listing, shown.listing.edges.at[i], 1, error);
  done = done && (is_undirected(&shown) || settle_directions(reader, error));
  return finish_listing(&shown.listing, done, subject, error);
}
