/* Points of the plane of two unknowns where a collision happens off all its curves, as a x + b y = 1 loses
 * its line at the origin. At such a point at least three of the four rests vanish, and any two of them are
 * coprime. */
#include "number/bounded/interval.h"
#include "number/roots/real.h"
#include "study/family/collisions.h"

enum { PRECISION = 256 };

/* The factors, in the other unknown, of what is left when one is eliminated. Any three of the rests hold the
 * first or the last two, and also the even or the odd two. */
static bool find_coordinates(agn_mpolys *out, const fmpz_mpoly_struct *rests, int eliminated, agn_ring ring,
                             agn_run *run) {
  static const int PAIRS[4][2] = {{0, 1}, {2, 3}, {0, 2}, {1, 3}};
  agn_mpolys resultants = {0};
  bool done = true;
  for (int k = 0; done && k < 4; k++) {
    const fmpz_mpoly_struct *f = rests + PAIRS[k][0], *g = rests + PAIRS[k][1];
    done = agn_mpoly_eliminate(agn_mpolys_push(&resultants, ring), f, g, eliminated, ring, run);
  }
  if (done) {
    fmpz_mpoly_struct *r = resultants.at;
    fmpz_mpoly_mul(r, r, r + 1, ring);
    fmpz_mpoly_mul(r + 2, r + 2, r + 3, ring);
    fmpz_mpoly_gcd(r, r, r + 2, ring);
    done = agn_mpolys_add_factors(out, r, ring, run);
  }
  agn_mpolys_clear(&resultants, ring);
  return done;
}

static bool has_common_zero(const fmpz_mpoly_struct *rests, const fmpz_mpoly_t p, const fmpz_mpoly_t q,
                            agn_ring ring) {
  agn_roots roots[2] = {{0}, {0}};
  fmpz_poly_t plain;
  fmpz_poly_init(plain);
  for (int k = 0; k < 2; k++) {
    fmpz_mpoly_get_fmpz_poly(plain, k ? q : p, AGN_A + k, ring);
    agn_real_roots(roots + k, plain, &agn_rationals, NULL);
  }
  mpfi_ptr box = agn_intervals_new(AGN_NUM_VARIABLES, PRECISION);
  int votes = 0;
  for (size_t i = 0; votes < 3 && i < roots[0].count * roots[1].count; i++) {
    agn_real_enclose(box + AGN_A, &roots[0].at[i % roots[0].count].value, &agn_rationals);
    agn_real_enclose(box + AGN_B, &roots[1].at[i / roots[0].count].value, &agn_rationals);
    votes = 0;
    for (int k = 0; k < AGN_MAX_VIEWS; k++)
      votes += agn_mpoly_may_vanish(rests + k, box, ring);
  }
  agn_intervals_free(box, AGN_NUM_VARIABLES);
  agn_roots_clear(roots);
  agn_roots_clear(roots + 1);
  fmpz_poly_clear(plain);
  return votes >= 3;
}

/* The real zeros of p(a)^2 + q(b)^2 are the common ones of p and q. */
static bool add_points(agn_mpolys *out, const agn_collision *one, agn_ring ring, agn_run *run) {
  agn_mpolys rests = {0}, p = {0}, q = {0};
  fmpz_mpoly_t sum, square;
  fmpz_mpoly_init(sum, ring);
  fmpz_mpoly_init(square, ring);
  for (int k = 0; k < AGN_MAX_VIEWS; k++) {
    fmpz_mpoly_struct *rest = agn_mpolys_push(&rests, ring);
    fmpz_mpoly_content_vars(square, one->rests.at + k, &(slong){AGN_A}, 1, ring);
    agn_mpoly_radical(square, square, AGN_B, ring);
    agn_mpoly_radical(rest, one->rests.at + k, AGN_A, ring);
    fmpz_mpoly_mul(rest, rest, square, ring);
  }
  bool done = find_coordinates(&p, rests.at, AGN_B, ring, run) &&
              (!p.count || find_coordinates(&q, rests.at, AGN_A, ring, run));
  for (size_t i = 0; done && i < p.count; i++)
    for (size_t k = 0; done && k < q.count; k++)
      if (has_common_zero(rests.at, p.at + i, q.at + k, ring)) {
        fmpz_mpoly_mul(sum, p.at + i, p.at + i, ring);
        fmpz_mpoly_mul(square, q.at + k, q.at + k, ring);
        fmpz_mpoly_add(sum, sum, square, ring);
        done = agn_mpolys_add_factors(out, sum, ring, run);
      }
  fmpz_mpoly_clear(sum, ring);
  fmpz_mpoly_clear(square, ring);
  agn_mpolys_clear(&rests, ring);
  agn_mpolys_clear(&p, ring);
  agn_mpolys_clear(&q, ring);
  return done;
}

bool agn_add_lone_points(agn_mpolys *out, const agn_collisions *collisions, agn_run *run) {
  for (size_t i = 0; i < collisions->list.count; i++)
    if (!collisions->list.at[i].is_pure && !add_points(out, collisions->list.at + i, collisions->ring, run))
      return false;
  return true;
}
