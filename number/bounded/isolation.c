/* The real line is covered from left to right by stretches on which the polynomial has one sign, and by short
 * ones on which it is monotone. A root lies wherever the sign has changed. Far apart exponents are settled by
 * the Newton polygon, an octave by Taylor expansions that are bisected in doubles, and a cluster is entered
 * by Newton's method. Stretches may overlap, so no end has to avoid a root. */
#include "number/bounded/isolation.h"

#include "number/bounded/range.h"
#include "number/bounded/taylor.h"

/* An expansion is bisected at most MOST_DEPTH times. The interval around zero ends where a term exceeds the
 * lowest by TAME_BITS. */
enum { MOST_DEPTH = 36, TAME_BITS = 20, NEWTON_STEPS = 8 };

/* An expansion is spent once its error is this share of its size. */
static const double SPENT = 0x1p-12;
/* A root's stretch is at most this share of its cell. */
static const double SHORT = 0x1p-8;
static const double SLACK = 1 + 0x1p-30;

typedef enum { SIGNED, MONOTONE, UNCLEAR, UNSEEN } knowledge;

typedef struct {
  knowledge kind;
  int sign;          /* of the polynomial, or of its slope */
  int stalls;        /* how many expansions in a row have left it unseen */
  arf_struct lo, hi; /* an unseen stretch has a power of two as its length */
} stretch;

typedef struct {
  agn_expander p;
  AGN_ARRAY(stretch) pending; /* the leftmost last */
  AGN_ARRAY(double) room;     /* for expansions */
  double most_bits, least_exponent;
  /* The cell under expansion: */
  arf_t centre;
  slong exponent;
  int stalls;
  size_t first_own; /* of the pending stretches */
  /* What is settled: */
  arf_t front, signed_until;
  int sign, slope; /* the last sign, and the slope since then */
  bool is_unclear;
  int clusters_left;
  agn_isolation *out;
} search;

static stretch *push(search *s, knowledge kind, int sign) {
  stretch *next = AGN_PUSH(s->pending);
  *next = (stretch){.kind = kind, .sign = sign};
  arf_init(&next->lo);
  arf_init(&next->hi);
  return next;
}

static void drop(stretch *old) {
  arf_clear(&old->lo);
  arf_clear(&old->hi);
}

/* The Newton polygon */

/* The term that outweighs all that may have another sign at direction * 2^exponent, or -1. */
static slong dominant_term(const agn_expander *p, int direction, slong exponent) {
  slong peak = 0;
  double e = (double)exponent, top = -INFINITY, others = 0;
  for (slong i = 0; i <= p->degree; i++)
    if (p->sizes[i].upper + (double)i * e > top)
      top = p->sizes[i].upper + (double)i * e, peak = i;
  if (!p->sizes[peak].sign)
    return -1;
  top = p->sizes[peak].lower + (double)peak * e;
  for (slong i = 0; i <= p->degree && others < 1; i++) {
    double excess = p->sizes[i].upper + (double)i * e - top;
    if (excess > -40 && p->sizes[i].sign * ((i - peak) % 2 ? direction : 1) != p->sizes[peak].sign)
      others += ldexp(1, (int)fmin(excess, 1));
  }
  return others + 0x1p-40 * (double)p->degree < 1 ? peak : -1;
}

/* From direction * 2^from to direction * 2^to, where these terms dominate. One that dominates at both ends
 * does so in between, as the others' sum over it is convex in the exponent. */
static void push_octaves(search *s, int direction, slong from, slong at_from, slong to, slong at_to) {
  bool is_signed = at_from >= 0 && at_from == at_to;
  if (is_signed || FLINT_ABS(to - from) == 1) {
    stretch *next = is_signed ? push(s, SIGNED, s->p.sizes[at_to].sign * (at_to % 2 ? direction : 1))
                              : push(s, UNSEEN, 0);
    arf_set_si_2exp_si(&next->lo, direction, from);
    arf_set_si_2exp_si(&next->hi, direction, to);
  } else if (from != to && !agn_run_poll(s->p.run)) {
    slong middle = from + (to - from) / 2, at_middle = dominant_term(&s->p, direction, middle);
    push_octaves(s, direction, middle, at_middle, to, at_to);
    push_octaves(s, direction, from, at_from, middle, at_middle);
  }
}

static void push_side(search *s, int direction, slong from, slong to) {
  if (from != to)
    push_octaves(s, direction, from, dominant_term(&s->p, direction, from), to,
                 dominant_term(&s->p, direction, to));
}

static void push_real_line(search *s) {
  const agn_term_size *sizes = s->p.sizes;
  slong n = s->p.degree, lowest = 0;
  double outer = -INFINITY;
  for (slong i = 0; i < n; i++)
    outer = fmax(outer, ceil((sizes[i].upper - sizes[n].lower) / (double)(n - i)) + 1);
  outer = isinf(outer) ? 0 : outer;
  while (!sizes[lowest].sign)
    lowest++;
  double inner = outer;
  for (slong i = lowest + 1; i <= n; i++)
    inner = fmin(inner, floor((sizes[lowest].lower + TAME_BITS - sizes[i].upper) / (double)(i - lowest)));
  s->least_exponent = inner - 2 * s->most_bits;
  stretch *next = push(s, SIGNED, sizes[n].sign);
  arf_set_si_2exp_si(&next->lo, 1, (slong)outer);
  arf_pos_inf(&next->hi);
  push_side(s, 1, (slong)inner, (slong)outer);
  next = push(s, UNSEEN, 0);
  arf_set_si_2exp_si(&next->lo, -1, (slong)inner);
  arf_set_si_2exp_si(&next->hi, 1, (slong)inner);
  push_side(s, -1, (slong)outer, (slong)inner);
  s->sign = n % 2 ? -sizes[n].sign : sizes[n].sign;
  arf_set_si_2exp_si(s->front, -1, (slong)outer);
  arf_set(s->signed_until, s->front);
}

/* Bisection in doubles */

/* A part of the cell under expansion, in its variable t. */
typedef struct {
  double middle, radius;
} part;

static void set_position(arf_t out, const search *s, part at, double t) {
  arf_t offset;
  arf_init(offset);
  arf_set_d(out, at.middle + (fabs(t) == 1 ? at.radius * t : 0));
  if (fabs(t) != 1) {
    arf_set_d(offset, at.radius * t);
    arf_add(out, out, offset, ARF_PREC_EXACT, ARF_RND_DOWN);
  }
  arf_mul_2exp_si(out, out, s->exponent);
  arf_add(out, out, s->centre, ARF_PREC_EXACT, ARF_RND_DOWN);
  arf_clear(offset);
}

static void push_part(search *s, knowledge kind, int sign, part at, double from, double to) {
  stretch *next = s->pending.count > s->first_own ? s->pending.at + s->pending.count - 1 : NULL;
  if (kind != SIGNED || !next || next->kind != SIGNED || next->sign != sign) {
    next = push(s, kind, sign);
    next->stalls = s->stalls + 1;
    set_position(&next->hi, s, at, to);
  }
  set_position(&next->lo, s, at, from);
}

static double evaluate(double *slope, const agn_taylor *q, double t) {
  double value = 0;
  *slope = 0;
  for (slong k = q->degree; k >= 0; k--) {
    *slope = *slope * t + value;
    value = value * t + q->at[k];
  }
  return value;
}

/* The slope is at least `steepness` in size, and values are within `error`. False if that leaves the root
 * loose. */
static bool push_monotone(search *s, const agn_taylor *q, part at, double steepness, double error) {
  int rising = q->at[1] > 0 ? 1 : -1;
  double slope, t = 0, value = q->at[0];
  for (int end = -1; end <= 1; end += 2)
    if (end * rising * evaluate(&slope, q, end) < -error) {
      push_part(s, SIGNED, -end * rising, at, -1, 1);
      return true;
    }
  slope = q->at[1];
  for (int step = 0; step < NEWTON_STEPS && fabs(value) > error / 16; step++)
    value = evaluate(&slope, q, t = fmin(fmax(t - value / slope, -1), 1));
  double reach = (fabs(value) + error) / steepness * SLACK + 0x1p-50;
  if (!(reach * (1 + q->tilt) < SHORT))
    return false;
  // Short ends make later arithmetic cheap.
  double grid = ldexp(1, ilogb(reach) - 1);
  double from = fmax(floor((t - reach) / grid) * grid, -1), to = fmin(ceil((t + reach) / grid) * grid, 1);
  if (to < 1)
    push_part(s, SIGNED, rising, at, to, 1);
  push_part(s, MONOTONE, rising, at, from, to);
  if (from > -1)
    push_part(s, SIGNED, -rising, at, -1, from);
  return true;
}

static void bisect(search *s, const agn_taylor *q, part at, int depth) {
  double rest = 0, bend = q->slope_error;
  for (slong k = 1; k <= q->degree; k++) {
    rest += fabs(q->at[k]);
    bend += k > 1 ? (double)k * fabs(q->at[k]) : 0;
  }
  double norm = fabs(q->at[0]) + rest, error = q->error + (double)(2 * q->degree + 2) * AGN_UNIT * norm;
  if (fabs(q->at[0]) > (rest + q->error) * SLACK) {
    push_part(s, SIGNED, q->at[0] > 0 ? 1 : -1, at, -1, 1);
    return;
  }
  bool is_monotone = q->degree && fabs(q->at[1]) > 2 * bend;
  if (is_monotone && push_monotone(s, q, at, fabs(q->at[1]) - bend * SLACK, error * SLACK))
    return;
  if (depth && (is_monotone || depth == MOST_DEPTH || q->error > SPENT * norm)) {
    push_part(s, UNSEEN, 0, at, -1, 1);
    return;
  }
  for (int side = 1; side >= -1; side -= 2) {
    agn_taylor half = {.at = q->at + q->degree + 1};
    agn_taylor_half(&half, q, side);
    bisect(s, &half, (part){at.middle + side * at.radius / 2, at.radius / 2}, depth + 1);
  }
}

/* Newton's method */

/* How many roots seem to lie in or near the cell. */
static slong count_near_roots(const agn_taylor *q) {
  slong count = 0;
  double top = -INFINITY;
  for (slong k = 0; k <= q->degree; k++)
    if (fabs(q->at[k]) > 16 * q->error && logb(q->at[k]) + 3 * (double)k > top)
      top = logb(q->at[k]) + 3 * (double)k, count = k;
  return count;
}

static void first_taylor_coefficients(arb_ptr out, slong k, const agn_expander *p, const arf_t z,
                                      slong precision) {
  _arb_vec_zero(out, k + 1);
  for (slong i = p->degree; i >= 0 && !agn_run_poll(p->run); i--)
    for (slong j = k; j >= 0; j--) {
      arb_mul_arf(out + j, out + j, z, precision);
      arb_add(out + j, out + j, j ? out + j - 1 : p->coefficients + i, precision);
    }
}

/* The logarithm of a bound on Taylor coefficient k anywhere in |x| <= 2^reach. */
static double bound_coefficient(const agn_expander *p, slong k, double reach) {
  double top = -INFINITY, binomial = 0;
  for (slong i = k; i <= p->degree; i++) {
    binomial += i > k ? log2((double)i / (double)(i - k)) : 0;
    top = fmax(top, p->sizes[i].upper + binomial + (double)(i - k) * reach);
  }
  return top + log2((double)p->degree + 1) + 1;
}

static double upper_exponent(const arb_t x) {
  mag_t size;
  mag_init(size);
  arb_get_mag(size, x);
  double exponent = mag_is_zero(size) ? -INFINITY : fmpz_get_d(MAG_EXPREF(size));
  mag_clear(size);
  return exponent;
}

/* Around z, term k of the expansion outweighs all the others from distance 2^inner to 2^outer. */
typedef struct {
  arf_t z;
  double inner, outer;
  int sign;
  bool is_blurred; /* rounding, and not the roots, keeps `inner` up */
} ring;

static bool find_ring(ring *r, arb_srcptr terms, slong k, double next_term) {
  if (arb_rel_accuracy_bits(terms + k) < 4)
    return false;
  double lead = upper_exponent(terms + k) - 2;
  r->sign = arf_sgn(arb_midref(terms + k));
  r->outer = floor(lead - next_term) - 1;
  r->inner = -INFINITY;
  for (slong j = 0; j < k; j++) {
    double reach = ceil((upper_exponent(terms + j) - lead) / (double)(k - j)) + 2;
    if (reach > r->inner)
      r->inner = reach, r->is_blurred = arb_rel_accuracy_bits(terms + j) < 2;
  }
  return true;
}

static void push_around(search *s, knowledge kind, int sign, const arf_t z, int from, slong from_exponent,
                        int to, slong to_exponent) {
  stretch *next = push(s, kind, sign);
  arf_set_si_2exp_si(&next->lo, from, from_exponent);
  arf_add(&next->lo, &next->lo, z, ARF_PREC_EXACT, ARF_RND_DOWN);
  arf_set_si_2exp_si(&next->hi, to, to_exponent);
  arf_add(&next->hi, &next->hi, z, ARF_PREC_EXACT, ARF_RND_DOWN);
}

/* Follows the root of the derivative of order k - 1 into a cluster of k roots. If a ring around that covers
 * most of the cell, only its hole remains to be seen. */
static bool enter_cluster(search *s, slong k) {
  // Every z stays within 4 radii of the centre, so rings of 8 cover the cell, and lie within 16.
  slong outer = s->exponent + 3, precision = s->p.precision;
  double size = fmax(arf_is_zero(s->centre) ? -INFINITY : (double)arf_abs_bound_lt_2exp_si(s->centre),
                     (double)outer + 1) +
                1;
  double next_term = bound_coefficient(&s->p, k + 1, size), best = (double)s->exponent - 4;
  arb_ptr terms = _arb_vec_init(k + 1);
  arf_t hole, step;
  ring r = {.sign = 0};
  arf_init(hole);
  arf_init(step);
  arf_init(r.z);
  arf_set(r.z, s->centre);
  int sign = 0;
  for (int idle = 0; idle < 2 && best > s->least_exponent && !agn_run_poll(s->p.run);) {
    first_taylor_coefficients(terms, k, &s->p, r.z, precision);
    if (!find_ring(&r, terms, k, next_term) || r.outer < (double)outer)
      break;
    idle = r.inner < best - 1 ? 0 : idle + 1;
    if (!idle) {
      best = fmax(r.inner, fmax(s->least_exponent, size - 2 * fmin(s->most_bits, (double)precision)));
      best = fmin(best, (double)s->exponent - 4), sign = r.sign;
      arf_set(hole, r.z);
    }
    if (r.is_blurred || !idle)
      precision = (slong)fmin(2 * (double)precision, s->most_bits + 64);
    arf_div(step, arb_midref(terms + k - 1), arb_midref(terms + k), precision, ARF_RND_DOWN);
    arf_div_si(step, step, k, precision, ARF_RND_DOWN);
    arf_sub(r.z, r.z, step, precision / k + 64, ARF_RND_NEAR);
    arf_sub(step, r.z, s->centre, 30, ARF_RND_UP);
    if (arf_cmpabs_2exp_si(step, outer - 1) > 0 || best <= size - 2 * s->most_bits)
      break;
  }
  if (sign) {
    push_around(s, SIGNED, sign, hole, 1, (slong)best, 1, outer);
    push_around(s, UNSEEN, 0, hole, -1, (slong)best, 1, (slong)best);
    push_around(s, SIGNED, k % 2 ? -sign : sign, hole, -1, outer, -1, (slong)best);
  }
  _arb_vec_clear(terms, k + 1);
  arf_clear(hole);
  arf_clear(step);
  arf_clear(r.z);
  return sign != 0;
}

/* The walk */

static void examine(search *s, const stretch *cell) {
  arf_sub(s->centre, &cell->hi, &cell->lo, ARF_PREC_EXACT, ARF_RND_DOWN);
  s->exponent = arf_abs_bound_lt_2exp_si(s->centre) - 2;
  arf_add(s->centre, &cell->lo, &cell->hi, ARF_PREC_EXACT, ARF_RND_DOWN);
  arf_mul_2exp_si(s->centre, s->centre, -1);
  if (!arf_is_zero(s->centre) && arf_cmpabs_2exp_si(s->centre, s->exponent) < 0) {
    arf_zero(s->centre);
    s->exponent++;
  }
  s->stalls = cell->stalls;
  s->first_own = s->pending.count;
  agn_taylor q = {.at = s->room.at};
  agn_expansion outcome = (double)s->exponent <= s->least_exponent + 1
                              ? AGN_TOO_NOISY
                              : agn_expand(&q, &s->p, s->centre, s->exponent);
  if (outcome == AGN_TOO_NOISY) {
    push_part(s, UNCLEAR, 0, (part){0, 1}, -1, 1);
  } else if (outcome == AGN_TOO_WIDE) {
    s->stalls--;
    push_part(s, UNSEEN, 0, (part){0, 1}, 0, 1);
    push_part(s, UNSEEN, 0, (part){0, 1}, -1, 0);
  } else {
    slong near = s->stalls > 1 && !(s->stalls & (s->stalls - 1)) ? count_near_roots(&q) : 0;
    if (near > 1 && enter_cluster(s, near))
      return;
    AGN_RESERVE(s->room, (size_t)((MOST_DEPTH + 1) * (q.degree + 1)));
    q.at = s->room.at;
    bisect(s, &q, (part){0, 1}, 0);
  }
}

/* Takes in a stretch that reaches beyond the front. False at a cluster too many. */
static bool advance(search *s, stretch *next) {
  if (next->kind != SIGNED) {
    s->is_unclear |= next->kind == UNCLEAR || next->sign == -s->slope;
    s->slope = next->sign;
  } else {
    if (s->is_unclear || next->sign != s->sign) {
      agn_isolated *root = AGN_PUSH(*s->out);
      *root = (agn_isolated){.sign_at_lo = s->sign, .is_cluster = s->is_unclear};
      arf_init(&root->lo);
      arf_init(&root->hi);
      arf_set(&root->lo, s->signed_until);
      arf_set(&root->hi, s->front);
      s->clusters_left -= s->is_unclear;
    }
    s->sign = next->sign, s->slope = 0, s->is_unclear = false;
    arf_set(s->signed_until, &next->hi);
  }
  arf_swap(s->front, &next->hi);
  return !s->is_unclear || s->clusters_left > 0;
}

bool agn_isolate(agn_isolation *out, arb_srcptr coefficients, slong degree, double most_bits,
                 int most_clusters, agn_run *run) {
  search s = {.most_bits = most_bits, .clusters_left = most_clusters, .out = out};
  agn_expander_init(&s.p, coefficients, degree, most_bits, run);
  AGN_RESERVE(s.room, (size_t)degree + 1);
  arf_init(s.centre);
  arf_init(s.front);
  arf_init(s.signed_until);
  push_real_line(&s);
  bool going = true;
  while (s.pending.count) {
    stretch next = s.pending.at[--s.pending.count];
    if (going && arf_cmp(&next.hi, s.front) > 0) {
      if (next.kind != UNSEEN)
        going = advance(&s, &next);
      else if ((going = !agn_run_poll(run)))
        examine(&s, &next);
    }
    drop(&next);
  }
  arf_clear(s.centre);
  arf_clear(s.front);
  arf_clear(s.signed_until);
  agn_free(s.pending.at);
  agn_free(s.room.at);
  agn_expander_clear(&s.p);
  return going && !(run && agn_run_stopped(run));
}

void agn_isolation_clear(agn_isolation *roots) {
  for (size_t i = 0; i < roots->count; i++) {
    arf_clear(&roots->at[i].lo);
    arf_clear(&roots->at[i].hi);
  }
  agn_free(roots->at);
  *roots = (agn_isolation){0};
}
