/* Suggestions for a mistyped word, by edit distance with swaps. */
#include "cli/options.h"

enum { LONGEST = 32 };

static int least(int a, int b) {
  return a < b ? a : b;
}

static int distance(const char *a, int m, const char *b, int n) {
  int cost[LONGEST + 1][LONGEST + 1];
  for (int i = 0; i <= m; i++)
    for (int j = 0; j <= n; j++) {
      cost[i][j] = i + j;
      if (i && j)
        cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                           cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  return cost[m][n];
}

Suggestion suggest(const char *typed, const char *words, const char *prefix) {
  Suggestion suggestion = {""};
  int length = (int)strnlen(typed, LONGEST), best = length > 3 ? 3 : 2;
  while (*(words += strspn(words, " |"))) {
    int own = least((int)strcspn(words, " |"), LONGEST);
    bool begins = length > 1 && length < own && strncmp(words, typed, (size_t)length) == 0;
    int far = begins ? 1 : distance(typed, length, words, own);
    if (far < best) {
      best = far;
      snprintf(suggestion.text, sizeof suggestion.text, " (did you mean %s%.*s?)", prefix, own,
               words);
    }
    words += own;
  }
  return suggestion;
}
