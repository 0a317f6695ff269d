/* The pace behind the progress line, on a made-up clock. */
#include "support.h"

#include "run/progress.h"

/* Lets the clock run, with so many cores at a thousand graphs a second each. */
static Pace run_for(Trail *trail, Milestone *now, int seconds, long long cores) {
  Pace pace = {0};
  for (int second = 0; second < seconds; second++) {
    now->time++;
    now->counts.of[COUNT_GRAPHS] += 1000 * cores;
    now->counts.of[COUNT_MICROSECONDS] += 1000000 * cores;
    pace = recent_pace(trail, *now);
  }
  return pace;
}

TEST(a_pause_is_forgotten_within_ten_minutes) {
  Milestone now = {0};
  Trail trail = {now, now};
  assert_float_equal(run_for(&trail, &now, 1000, 2).cpu_seconds, 2, 1e-6);
  now.time += 36000;
  Pace pace = run_for(&trail, &now, 600, 2);
  assert_float_equal(pace.cpu_seconds, 2, 1e-6);
  assert_float_equal(pace.graphs, 2000, 1e-3);
}

TEST(a_long_unit_leaves_a_pace) {
  Milestone now = {0};
  Trail trail = {now, now};
  run_for(&trail, &now, 1000, 2);
  assert_true(run_for(&trail, &now, 2000, 0).cpu_seconds > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_pause_is_forgotten_within_ten_minutes),
                                     cmocka_unit_test(a_long_unit_leaves_a_pace)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
