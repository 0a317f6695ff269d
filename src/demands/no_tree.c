/* A conflict in an orientation that has no tree.
 *
 * The graph has too many demands to list. So meet those that are listed, look for a shortest one
 * that this choice of gaps leaves unmet, list it too, and repeat. By Theorem 1 of docs/demands.md,
 * a graph without intervals ends in a conflict. Then drop each demand that the conflict can spare.
 */
#include "demands/demands.h"

enum { MAX_CHOICES = 2 * 1000 * 1000, MAX_LISTED = 400 };

/* A chord is a pair that clashes with a gap, and so cannot be one. */
typedef struct {
  Word gaps[WORD_BITS], chords[WORD_BITS];
} Choice;

typedef struct {
  const Graph *graph;
  DemandList *demands;
  long choices_left;
  Choice found;
} Meeting;

static bool has_pair(const Word *rows, Pair pair) {
  return rows[pair.u] & bit(pair.v);
}

static int places_among(const Word *rows, const Demand *demand) {
  int count = 0;
  for (int i = 0; i < demand->places; i++)
    count += has_pair(rows, pair_at(demand, i));
  return count;
}

static void open_gap(const Graph *graph, Pair gap, Choice *choice) {
  choice->gaps[gap.u] |= bit(gap.v);
  choice->gaps[gap.v] |= bit(gap.u);
  Word common = common_neighbours(graph, gap);
  FOR_EACH_BIT (a, common)
    choice->chords[a] |= common;
}

/* The unmet demand with the fewest places left, or NULL. */
static const Demand *most_urgent(const DemandList *demands, const Choice *choice) {
  const Demand *urgent = NULL;
  int fewest = WORD_BITS;
  for (size_t k = 0; k < demands->count; k++) {
    const Demand *demand = &demands->at[k];
    int left = demand->places - places_among(choice->chords, demand);
    if (left < fewest && !places_among(choice->gaps, demand)) {
      fewest = left;
      urgent = demand;
    }
  }
  return urgent;
}

static bool can_meet_from(Meeting *meeting, const Choice *choice) {
  const Demand *demand = most_urgent(meeting->demands, choice);
  if (!demand)
    meeting->found = *choice;
  for (int i = 0; demand && i < demand->places && meeting->choices_left > 0; i++) {
    if (has_pair(choice->chords, pair_at(demand, i)))
      continue;
    Choice next = *choice;
    open_gap(meeting->graph, pair_at(demand, i), &next);
    meeting->choices_left--;
    if (can_meet_from(meeting, &next))
      return true;
  }
  return !demand;
}

static bool can_meet(Meeting *meeting) {
  return can_meet_from(meeting, &(Choice){0});
}

/* The probe's shortest demand without a gap, or one without places. A pair with no two common
 * neighbours clashes with nothing, and so counts as a gap. */
static Demand shortest_unmet(const Graph *graph, const Orientation *orientation, int probe,
                             const Choice *choice) {
  int queue[WORD_BITS], next[WORD_BITS], count = 0;
  Word unseen = non_neighbours(graph, probe) & ~orientation->after[probe];
  FOR_EACH_BIT (c, orientation->after[probe])
    next[queue[count++] = c] = -1;
  Demand demand = {.probe = probe};
  for (int i = 0; i < count; i++) {
    int c = queue[i];
    if (orientation->before[probe] & bit(c)) {
      for (demand.chain[0] = c; next[c] >= 0; c = next[c])
        demand.chain[++demand.places] = next[c];
      break;
    }
    FOR_EACH_BIT (d, unseen & ~choice->gaps[c])
      if (count_bits(common_neighbours(graph, (Pair){c, d})) >= 2) {
        unseen &= ~bit(d);
        next[queue[count++] = d] = c;
      }
  }
  return demand;
}

static Demand shortest_of_all(const Graph *graph, const Orientation *orientation,
                              const Choice *choice) {
  Demand shortest = {0};
  for (int probe = 0; probe < graph->order; probe++) {
    Demand own = shortest_unmet(graph, orientation, probe, choice);
    if (own.places && (!shortest.places || own.places < shortest.places))
      shortest = own;
  }
  return shortest;
}

/* The latest go first, as they tend to be the longest. */
static void drop_spare_demands(Meeting *meeting) {
  DemandList *demands = meeting->demands;
  for (size_t k = demands->count; k-- > 0;) {
    Demand tried = demands->at[k];
    demands->at[k] = demands->at[--demands->count];
    if (can_meet(meeting))
      demands->at[demands->count++] = tried;
  }
}

static int compare_demands(const void *first, const void *second) {
  const Demand *a = first, *b = second;
  int order = a->probe - b->probe;
  for (int i = 0; !order && i < WORD_BITS; i++)
    order = a->chain[i] - b->chain[i];
  return order;
}

static bool list_clashes_of(const Graph *graph, Place place, Conflict *conflict) {
  const Demand *demands = conflict->demands.at;
  Word common = common_neighbours(graph, pair_at(&demands[place.demand], place.index));
  for (int k = place.demand + 1; k < (int)conflict->demands.count; k++)
    for (int i = 0; i < demands[k].places; i++) {
      Pair other = pair_at(&demands[k], i);
      if (common & bit(other.u) && common & bit(other.v) &&
          !array_push(&conflict->clashes, (Clash){place, {k, i}}))
        return false;
    }
  return true;
}

bool find_minimal_conflict(const Graph *graph, const Orientation *orientation, Conflict *conflict) {
  DemandList *demands = &conflict->demands;
  Meeting meeting = {.graph = graph, .demands = demands, .choices_left = MAX_CHOICES};
  while (can_meet(&meeting)) {
    Demand unmet = shortest_of_all(graph, orientation, &meeting.found);
    if (!unmet.places || demands->count == MAX_LISTED) {
      demands->count = 0;
      return true;
    }
    if (!array_push(demands, unmet))
      return false;
  }
  drop_spare_demands(&meeting);
  if (meeting.choices_left <= 0)
    demands->count = 0;
  qsort(demands->at, demands->count, sizeof *demands->at, compare_demands);
  for (int k = 0; k < (int)demands->count; k++)
    for (int i = 0; i < demands->at[k].places; i++)
      if (!list_clashes_of(graph, (Place){k, i}, conflict))
        return false;
  return true;
}
