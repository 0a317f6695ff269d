/* The audit's bounds, against their definitions and in a simulation. */
#include "support.h"

#include "audit/audit.h"

#include <gsl/gsl_randist.h>

TEST(known_values) {
  assert_int_equal(missed_units_bound(40000, 2073, 0), 56);
  assert_int_equal(missed_units_bound(100, 100, 7), 7);
  assert_int_equal(missed_units_bound(100, 0, 0), 100);
  assert_int_equal(missed_units_bound(21, 19, 0),
                   1); /* one bad unit is unseen 2 times in 21, and two 1 in 210 */
  /* For 100 independent finds without a miss, Clopper and Pearson give 1 - 0.025^(1/100). */
  assert_float_equal(missed_share_bound(100, 0, 100), 0.036217, 1e-5);
}

/* The units have very unequal weights, and the folder lacks all graphs of the heaviest ones. The
 * bound on units holds, and is not idle. The bound on the share, whose assumption is false here,
 * does not hold. */
TEST(the_bound_on_units_holds_when_the_heaviest_are_missing) {
  enum { UNITS = 4000, SAMPLED = 200, TRIALS = 4000 };
  static const int lacking[] = {1, 10, 30, 70, 100, 150, 1000};
  static int units[UNITS];
  for (int unit = 0; unit < UNITS; unit++)
    units[unit] = unit;
  gsl_rng *random = random_new(1, 0);
  bool share_has_failed = false;
  for (int k = 0; k < COUNT_OF(lacking); k++) {
    double all = 0, absent = 0;
    for (int unit = 0; unit < UNITS; unit++) {
      all += unit < 10 ? 1000 : 1;
      absent += unit >= lacking[k] ? 0 : unit < 10 ? 1000 : 1;
    }
    long holds = 0, share_holds = 0, sum = 0, bounds[SAMPLED + 1] = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
      int sample[SAMPLED], bad = 0;
      double found = 0, missed = 0, squares = 0;
      gsl_ran_choose(random, sample, SAMPLED, units, UNITS, sizeof *units);
      for (int i = 0; i < SAMPLED; i++) {
        double weight = sample[i] < 10 ? 1000 : 1;
        bad += sample[i] < lacking[k];
        missed += sample[i] < lacking[k] ? weight : 0;
        found += weight;
        squares += weight * weight;
      }
      bounds[bad] = bounds[bad] ? bounds[bad] : missed_units_bound(UNITS, SAMPLED, bad);
      holds += bounds[bad] >= lacking[k];
      sum += bounds[bad];
      share_holds += trial < 100 && missed_share_bound(found, missed, squares) >= absent / all;
    }
    assert_true(100 * holds >= 95L * TRIALS);
    assert_true(sum / TRIALS < 2 * lacking[k] + 80);
    share_has_failed |= share_holds < 90;
  }
  assert_true(share_has_failed);
  gsl_rng_free(random);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(known_values),
      cmocka_unit_test(the_bound_on_units_holds_when_the_heaviest_are_missing)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
