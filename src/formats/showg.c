/* What nauty's showg prints: for each graph a heading, and then lists, a matrix or edges. */
#include "formats/formats.h"

#include <ctype.h>

static long order_in(const char *line) {
  int used = 0;
  if (line)
    (void)sscanf(line, "Graph %*[0-9], order %n", &used);
  char *end;
  long order = used ? strtol(line + used, &end, 10) : -1;
  return used && *end == '.' && !*skip_blanks(end + 1) ? order : -1;
}

bool is_showg(Reader *reader, Error *error) {
  (void)error;
  return order_in(first_line(reader, "")) >= 0;
}

enum { COLON = -1, SEMICOLON = -2 };

/* Reads up to the next heading. In a matrix, each digit is a number. */
static bool read_numbers(Reader *reader, long order, IntList *numbers, bool *matrix, Error *error) {
  for (char *line; (line = next_line(reader, ""));) {
    if (order_in(line) >= 0) {
      reader->next--;
      break;
    }
    if (!numbers->count)
      *matrix = !line[strspn(line, "01 ")] &&
                (*line == '0' || strtol(line, NULL, 10) != order || !strchr(line, ' '));
    while (*(line = skip_blanks(line))) {
      long number = *line == ':' ? COLON : *line == ';' ? SEMICOLON : *line - '0';
      if (!strchr(*matrix ? "01" : "0123456789:;", *line))
        return refuse(reader, error, "showg does not print '%.40s' here", line);
      if (*matrix || !isdigit((unsigned char)*line))
        line++;
      else
        number = strtol(line, &line, 10);
      if (!array_push(numbers, (int)(number < INT32_MAX ? number : INT32_MAX)))
        return out_of_memory(error);
    }
  }
  return true;
}

/* The arcs, as they are numbered in the file. False if the numbers do not fit the order. */
static bool find_arcs(const IntList *numbers, long order, bool matrix, Listing *listing, int *base,
                      Error *error) {
  const int *at = numbers->at;
  long count = (long)numbers->count, i = 0;
  bool lists = count > 1 && at[1] == COLON, kept = true;
  PairList *arcs = &listing->edges;
  *base = lists ? at[0] : 0;
  if (matrix) {
    for (; count == order * order && i < count; i++)
      kept &= !at[i] || array_push(arcs, (Pair){(int)(i / order), (int)(i % order)});
  } else if (lists) {
    for (long v = *base; v < *base + order; v++, i++) {
      if (i + 2 >= count || at[i] != v || at[i + 1] != COLON)
        return false;
      for (i += 2; i < count && at[i] != SEMICOLON; i++)
        kept &= array_push(arcs, (Pair){(int)v, at[i]}) != 0;
    }
  } else if (count > 1 && at[0] == order && count == 2 + 2L * at[1]) {
    for (i = 2; i < count; i += 2) {
      *base |= at[i] == order || at[i + 1] == order;
      kept &= array_push(arcs, (Pair){at[i], at[i + 1]}) != 0;
    }
  }
  return (kept || out_of_memory(error)) && i == count && (count || !order) && *base >= 0 &&
         *base < 2;
}

bool read_showg(Reader *reader, Subject *subject, Error *error) {
  long order = order_in(next_line(reader, ""));
  if (order < 0)
    return refuse(reader, error, "expected a heading of showg, such as 'Graph 1, order 6.'");
  reader->line = reader->at;
  Listing listing = {reader, .from_both_ends = true};
  IntList numbers = {0};
  bool matrix = false, upward = true;
  int base = 0;
  bool done = read_numbers(reader, order, &numbers, &matrix, error);
  reader->at = reader->line;
  bool fits =
      done && (order > MAX_ORDER || find_arcs(&numbers, order, matrix, &listing, &base, error));
  free(numbers.at);
  done = !error->kind && list_range(&listing, base, order, 0, error);
  size_t count = listing.edges.count;
  listing.edges.count = 0;
  for (size_t i = 0; done && fits && i < count; i++) {
    Pair arc = {listing.edges.at[i].u - base, listing.edges.at[i].v - base};
    upward &= arc.u < arc.v;
    fits = arc.u >= 0 && arc.v >= 0 && arc.u < order && arc.v < order;
    done = !fits || list_pair(&listing, arc, 1, error);
  }
  done = done &&
         (fits || refuse(reader, error, "what follows is no whole graph of order %ld", order)) &&
         ((upward && !matrix) || is_listed_twice(&listing) || settle_directions(reader, error));
  return finish_listing(&listing, done, subject, error);
}
