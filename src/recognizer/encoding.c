#include "recognizer/encoding.h"

void encoding_free(Encoding *encoding) {
  free(encoding->open);
  free(encoding->first);
  free(encoding->literals);
  free(encoding->meanings.at);
  free(encoding->pending.at);
  *encoding = (Encoding){0};
}

static inline const Word *open_row(const Encoding *encoding, int u) {
  return row_of(encoding->pairs, encoding->open, u);
}

/* Where the literal of an open pair is kept. */
static inline int *slot_of(const Encoding *encoding, Pair pair) {
  int word = pair.u * encoding->pairs->words + word_of(pair.v);
  return encoding->literals + encoding->first[word] +
         count_bits(encoding->open[word] & (bit(pair.v) - 1));
}

int literal_of(const Encoding *encoding, Pair pair) {
  if (set_has(open_row(encoding, pair.u), pair.v))
    return *slot_of(encoding, pair);
  return precedes(encoding->pairs, pair) ? LITERAL_TRUE : -LITERAL_TRUE;
}

/* Returns their number, with both directions counted. */
static int list_open_pairs(Encoding *encoding) {
  const Pairs *pairs = encoding->pairs;
  int count = 0;
  for (int u = 0; u < pairs->n; u++) {
    Word *open = row_of(pairs, encoding->open, u);
    set_fill(open, pairs->n, pairs->words);
    set_remove(open, u);
    for (int k = 0; k < pairs->words; k++) {
      open[k] &= ~after(pairs, u)[k] & ~before(pairs, u)[k];
      encoding->first[u * pairs->words + k] = count;
      count += count_bits(open[k]);
    }
  }
  return count;
}

static bool name_pair(Encoding *encoding, Pair pair, int literal) {
  *slot_of(encoding, pair) = literal;
  *slot_of(encoding, reverse(pair)) = -literal;
  return array_push(&encoding->pending, pair);
}

/* The component of a strong pair is all the strong pairs that it reaches. They are open as it is,
 * since D is closed under arcs. */
static bool name_component(Encoding *encoding, int literal) {
  Pairs *pairs = encoding->pairs;
  while (encoding->pending.count) {
    Pair pair = encoding->pending.at[--encoding->pending.count];
    bool one_colour = side(pairs->graph, pair.u) == side(pairs->graph, pair.v);
    int moved = one_colour ? pair.u : pair.v, kept = one_colour ? pair.v : pair.u;
    FOR_EACH_SPAN (k, pairs, moved)
      FOR_EACH_IN_WORD (
          w, around(pairs, moved)[k] & ~around(pairs, kept)[k] & open_row(encoding, kept)[k], k) {
        Pair next = one_colour ? (Pair){w, kept} : (Pair){kept, w};
        if (!*slot_of(encoding, next) && is_strong(pairs, next) &&
            !name_pair(encoding, next, literal))
          return false;
      }
    pairs_tick(pairs, 1);
  }
  return true;
}

static bool add_variable(Encoding *encoding, Pair pair) {
  int variable = (int)encoding->meanings.count;
  encoding->pending.count = 0;
  return array_push(&encoding->meanings, pair) && name_pair(encoding, pair, variable) &&
         (!is_strong(encoding->pairs, pair) || name_component(encoding, variable));
}

static bool add_variables(Encoding *encoding, const int *position, Sat *sat) {
  Pairs *pairs = encoding->pairs;
  if (!array_push(&encoding->meanings, (Pair){0, 0}))
    return false;
  for (int u = 0; u < pairs->n && !sat->trouble; u++) {
    size_t known = encoding->meanings.count;
    FOR_EACH_MEMBER (v, open_row(encoding, u), pairs->words) {
      Pair pair = position[u] < position[v] ? (Pair){u, v} : (Pair){v, u};
      if (u < v && !*slot_of(encoding, pair) && !add_variable(encoding, pair))
        return false;
    }
    sat_account(sat, 2 * sizeof(Pair) * (double)(encoding->meanings.count - known));
    pairs_tick(pairs, pairs->words);
  }
  return true;
}

void encode_open_pairs(Encoding *encoding, Pairs *pairs, const int *position, Sat *sat) {
  encoding->pairs = pairs;
  encoding->open = allocate(pairs->n * pairs->words, sizeof(Word));
  encoding->first = allocate(pairs->n * pairs->words, sizeof(int));
  if (!encoding->open || !encoding->first) {
    sat->trouble = ERROR_MEMORY;
    return;
  }
  int count = list_open_pairs(encoding);
  sat_account(sat, (sizeof(int) + sizeof(Pair)) * (double)count);
  if (sat->trouble)
    return;
  encoding->literals = allocate(count, sizeof(int));
  if (!encoding->literals || !add_variables(encoding, position, sat))
    sat->trouble = ERROR_MEMORY;
}

bool forbidding_clause(const Encoding *encoding, const Pair *pairs, size_t count, int *clause) {
  size_t size = 0;
  for (size_t i = 0; i < count; i++) {
    int literal = -literal_of(encoding, pairs[i]);
    bool is_new = literal != -LITERAL_TRUE;
    if (literal == LITERAL_TRUE)
      return false;
    for (size_t j = 0; j < size; j++) {
      if (clause[j] == -literal)
        return false;
      is_new &= clause[j] != literal;
    }
    if (is_new)
      clause[size++] = literal;
  }
  clause[size] = 0;
  return true;
}

/* The forbidden pattern a < b < c, for the c that are open against b. The others need no clause: if
 * b < c were in D, so would b < a be. */
static void forbid_patterns(const Encoding *encoding, int a, int b, Sat *sat) {
  const Pairs *pairs = encoding->pairs;
  int last = literal_of(encoding, (Pair){a, b}), clause[3];
  FOR_EACH_SPAN (k, pairs, a)
    FOR_EACH_IN_WORD (c, around(pairs, a)[k] & ~around(pairs, b)[k] & open_row(encoding, b)[k], k) {
      int implied = literal_of(encoding, (Pair){c, b});
      if (implied != last && forbidding_clause(encoding, (Pair[]){{a, b}, {b, c}}, 2, clause))
        sat_add_axiom(sat, clause);
      last = implied;
    }
}

void add_forcing_clauses(const Encoding *encoding, Sat *sat) {
  Pairs *pairs = encoding->pairs;
  for (int a = 0; a < pairs->n && !sat->trouble; a++)
    for (int k = 0; k < pairs->words; k++)
      FOR_EACH_IN_WORD (b, open_row(encoding, a)[k] & own_colour(pairs, a, k), k) {
        forbid_patterns(encoding, a, b, sat);
        pairs_tick(pairs, 1);
      }
}

void decode_values(const Encoding *encoding, const bool *values, Word *matrix) {
  const Pairs *pairs = encoding->pairs;
  const int *literal = encoding->literals;
  for (int u = 0; u < pairs->n; u++)
    for (int k = 0; k < pairs->words; k++) {
      Word later = after(pairs, u)[k];
      FOR_EACH_IN_WORD (v, open_row(encoding, u)[k], k) {
        later |= values[abs(*literal)] == (*literal > 0) ? bit(v) : 0;
        literal++;
      }
      row_of(pairs, matrix, u)[k] = later;
    }
}
