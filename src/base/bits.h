/* Sets of vertices as rows of machine words. */
#ifndef IBIG_BITS_H
#define IBIG_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint64_t Word;
enum { WORD_BITS = 64 };

static inline int words_for(int bits) {
  return bits <= WORD_BITS ? 1 : (bits + WORD_BITS - 1) / WORD_BITS;
}

static inline int word_of(int member) {
  return (int)((unsigned)member / WORD_BITS);
}

static inline Word bit(int member) {
  return (Word)1 << ((unsigned)member % WORD_BITS);
}

/* The members 0 to count - 1, as far as they fall in one word. */
static inline Word first_bits(int count) {
  return count >= WORD_BITS ? ~(Word)0 : count <= 0 ? 0 : bit(count) - 1;
}

static inline int lowest(Word word) {
  return __builtin_ctzll(word);
}

/* Without the instruction, the compiler's own version is a slow call. */
static inline int count_bits(Word word) {
#if defined(__x86_64__) && !defined(__POPCNT__)
  word -= word >> 1 & 0x5555555555555555;
  word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
  return (int)(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
#else
  return __builtin_popcountll(word);
#endif
}

static inline bool set_has(const Word *set, int member) {
  return (set[word_of(member)] & bit(member)) != 0;
}

static inline void set_add(Word *set, int member) {
  set[word_of(member)] |= bit(member);
}

static inline void set_remove(Word *set, int member) {
  set[word_of(member)] &= ~bit(member);
}

static inline void set_clear(Word *set, int words) {
  memset(set, 0, (size_t)words * sizeof(Word));
}

static inline void set_copy(Word *to, const Word *from, int words) {
  memcpy(to, from, (size_t)words * sizeof(Word));
}

static inline void set_fill(Word *set, int count, int words) {
  for (int k = 0; k < words; k++)
    set[k] = first_bits(count - k * WORD_BITS);
}

static inline void set_unite(Word *set, const Word *other, int words) {
  for (int k = 0; k < words; k++)
    set[k] |= other[k];
}

static inline int set_size(const Word *set, int words) {
  int size = 0;
  for (int k = 0; k < words; k++)
    size += count_bits(set[k]);
  return size;
}

/* The least member that is at least `from`, or -1. */
static inline int set_next(const Word *set, int from, int words) {
  int k = word_of(from);
  if (k >= words)
    return -1;
  Word rest = set[k] & ~(bit(from) - 1);
  while (!rest) {
    if (++k == words)
      return -1;
    rest = set[k];
  }
  return k * WORD_BITS + lowest(rest);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the first argument is a name to declare.

/* Visits the members of word k of a set, as they are when the loop starts. */
#define FOR_EACH_IN_WORD(v, word, k)                                                               \
  for (Word v##_rest = (word), v##_once = 1; v##_once; v##_once = 0)                               \
    for (int v = 0; v##_rest && (v = (k)*WORD_BITS + lowest(v##_rest), true);                      \
         v##_rest &= v##_rest - 1)
#define FOR_EACH_BIT(v, word) FOR_EACH_IN_WORD (v, word, 0)

/* Visits the members of a set in increasing order, seeing changes that lie ahead. */
#define FOR_EACH_MEMBER(v, set, words)                                                             \
  for (int v = set_next(set, 0, words); v >= 0; v = set_next(set, v + 1, words))

// NOLINTEND(bugprone-macro-parentheses)

#endif
