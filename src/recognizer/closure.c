/* The transitive closure of D, kept up to date a row at a time. Every row operation brings at least
 * one new pair, so the whole closure costs O(n^3 / 64) at worst. Two orderings below make it nearer
 * to O(n^2) when D is close to a linear order, as it usually is. */
#include "recognizer/pairs.h"

#include <assert.h>

typedef struct {
  int from, to;
} Range;

static inline Range nonzero_words(const Word *set, int words) {
  Range range = {0, words};
  while (words > 1 && range.from < range.to && !set[range.from])
    range.from++;
  while (words > 1 && range.from < range.to && !set[range.to - 1])
    range.to--;
  return range;
}

/* A member from the middle, or -1. If the labels follow the ordering, this is a binary search. */
static inline int middle_member(const Word *set, int words) {
  Range range = nonzero_words(set, words);
  return set_next(set, (range.from + range.to) / 2 * WORD_BITS, words);
}

/* Puts all of `earlier` before all of `later`. */
static inline void join(Pairs *pairs, const Word *earlier, const Word *later) {
  Range left = nonzero_words(earlier, WORDS(pairs)), right = nonzero_words(later, WORDS(pairs));
  for (int k = left.from; k < left.to; k++) {
    pairs->grown[k] |= earlier[k];
    FOR_EACH_IN_WORD (x, earlier[k], k) {
      touch(pairs, x, after(pairs, x) + right.from, right.to - right.from);
      set_unite(after(pairs, x) + right.from, later + right.from, right.to - right.from);
    }
  }
  for (int k = right.from; k < right.to; k++)
    FOR_EACH_IN_WORD (y, later[k], k) {
      touch(pairs, y, before(pairs, y) + left.from, left.to - left.from);
      set_unite(before(pairs, y) + left.from, earlier + left.from, left.to - left.from);
    }
}

static inline bool absorb_row(Pairs *pairs, int u) {
  int words = WORDS(pairs);
  Word pending[ROW_ROOM], earlier[ROW_ROOM], later[ROW_ROOM], any = 0;
  for (int k = 0; k < words; k++) {
    any |= pending[k] = later[k] = chosen(pairs, u)[k] & ~after(pairs, u)[k];
    earlier[k] = 0;
    if (pending[k] & before(pairs, u)[k]) {
      pairs->stuck = (Pair){u, k * WORD_BITS + lowest(pending[k] & before(pairs, u)[k])};
      return false;
    }
  }
  if (!any)
    return true;
  for (int v; (v = middle_member(pending, words)) >= 0;) {
    const Word *beyond = after(pairs, v), *known = before(pairs, v);
    for (int k = 0; k < words; k++) {
      pending[k] &= ~beyond[k];
      later[k] |= beyond[k] & ~after(pairs, u)[k];
      earlier[k] |= before(pairs, u)[k] & ~known[k];
    }
    set_remove(pending, v);
  }
  assert(!set_has(later, u)); /* the closure stays a strict order */
  set_add(earlier, u);
  join(pairs, earlier, later);
  return true;
}

/* Rows with few pairs are absorbed first. Their vertices tend to be late in the ordering, and while
 * no vertex is known to precede them, a new pair changes only their own row. */
STAGE bool absorb(Pairs *pairs) {
  int words = WORDS(pairs), count = 0, *rows = pairs->scratch;
  for (int k = 0; k < words; k++)
    FOR_EACH_IN_WORD (u, pairs->unabsorbed[k], k)
      rows[count++] = words == 1 ? u : set_size(chosen(pairs, u), words) * MAX_ORDER + u;
  set_clear(pairs->unabsorbed, words);
  if (words > 1)
    sort_ints(rows, (size_t)count);
  for (int i = 0; i < count; i++) {
    if (!absorb_row(pairs, words == 1 ? rows[i] : rows[i] % MAX_ORDER))
      return false;
    pairs_tick(pairs, words);
  }
  return true;
}
