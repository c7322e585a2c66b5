/* From a rounded resultant to placed hits, for lanes.h. The roots of one pair share the lanes. */
#include "number/bounded/float_roots.h"
#include "pair/filter/projection.h"

enum { MAX_STEPS = 40 };

INLINE lanes horner(const agn_rounded *p, lanes x) {
  lanes value = all(p->values[p->degree]);
  for (int i = p->degree - 1; i >= 0; i--)
    value = value * x + p->values[i];
  return value;
}

/* Bounds the error of `horner` wherever |x| <= reach. */
INLINE lanes noise(const agn_rounded *p, lanes reach) {
  lanes bound = {0};
  for (int i = p->degree; i >= 0; i--)
    bound = bound * reach + p->errors[i];
  return bound * SLACK;
}

INLINE balls evaluate(const agn_rounded *p, balls x) {
  if (p->degree < 0)
    return (balls){{0}, {0}};
  lanes reach = reach_of(x), total = {0}, steepness = {0};
  for (int i = p->degree; i >= 0; i--) {
    steepness = steepness * reach + total;
    total = total * reach + (fabs(p->values[i]) + p->errors[i]);
  }
  return (balls){horner(p, x.centre), (noise(p, reach) + steepness * x.radius) * SLACK};
}

/* Halley's method within the brackets. It proves nothing. Also gives the slope at the last step. */
INLINE lanes approach(lanes *slope_there, const agn_rounded *p, const agn_bracket *brackets, int count) {
  lanes x = {0}, lo = {0}, hi = {0};
  masks rising = {0}, settled = {0};
  for (int i = 0; i < LANES; i++) {
    const agn_bracket *b = brackets + (i < count ? i : 0);
    x[i] = b->guess, lo[i] = b->lo, hi[i] = b->hi, rising[i] = -(int64_t)b->rising;
  }
  *slope_there = x;
  for (int step = 0; step < MAX_STEPS && !every(settled); step++) {
    lanes value = all(p->values[p->degree]), slope = {0}, half_bend = {0};
    for (int i = p->degree - 1; i >= 0; i--) {
      half_bend = half_bend * x + slope;
      slope = slope * x + value;
      value = value * x + p->values[i];
    }
    masks short_of = (value > 0) ^ rising;
    lo = choose(short_of, x, lo);
    hi = choose(short_of, hi, x);
    lanes bend = value * half_bend, square = slope * slope, move = value * slope / (square - bend),
          next = x - move;
    masks inside = (next >= lo) & (next <= hi);
    lanes middle = 0.5 * (lo + hi), stride = absolute(x) + 1;
    middle = choose(absolute(middle) < INFINITY, middle, choose(middle > 0, x + stride, x - stride));
    *slope_there = choose(settled, *slope_there, slope);
    x = choose(settled, x, choose(inside, next, middle));
    settled |= inside & (absolute(bend) < 0x1p-16 * square) & (absolute(move) <= 0x1p-16 * absolute(next));
  }
  return x;
}

/* Opposite certain signs at the ends prove a root between them. Returns the lanes where that is so. */
INLINE masks certify(lanes *lo, lanes *hi, const agn_rounded *p, lanes x, lanes slope) {
  lanes radius =
      1.5 * (absolute(horner(p, x)) + noise(p, absolute(x))) / absolute(slope) + 0x1p-52 * absolute(x);
  lanes bound = noise(p, reach_of((balls){x, radius}));
  *lo = x - radius;
  *hi = x + radius;
  lanes below = horner(p, *lo), above = horner(p, *hi);
  return (absolute(below + above) < INFINITY) &
         (((below > bound) & (above < -bound)) | ((below < -bound) & (above > bound)));
}

/* The rank of a point among the `count` on its fibre, or -1. By the theorem of Budan and Fourier, the changes
 * of sign among f's derivatives in y exceed the number of roots above by an even number, which is at most
 * that of the complex roots. With absolute values, a polynomial's growth from the centre to the reach bounds
 * its change over the balls. */
INLINE masks rank_on(const agn_centred *f, balls x, balls y, masks count, const int n, const int degree) {
  lanes at[AGN_BEZOUT_MAX + 1], near[AGN_BEZOUT_MAX + 1], far[AGN_BEZOUT_MAX + 1];
  const lanes near_x = absolute(x.centre), near_y = absolute(y.centre), far_x = reach_of(x),
              far_y = reach_of(y);
  for (int j = 1; j <= n; j++) {
    at[j] = all(f->values[j][degree - j]);
    near[j] = far[j] = all(f->sizes[j][degree - j]);
    for (int i = degree - j - 1; i >= 0; i--) {
      at[j] = at[j] * x.centre + f->values[j][i];
      near[j] = near[j] * near_x + f->sizes[j][i];
      far[j] = far[j] * far_x + f->sizes[j][i];
    }
  }
  for (int pass = 0; pass < n; pass++)
    for (int j = n - 1; j >= pass && j > 0; j--) {
      at[j] += at[j + 1] * y.centre;
      near[j] += near[j + 1] * near_y;
      far[j] += far[j + 1] * far_y;
    }
  const double growth = 1 + (12 * degree + 3 * f->roundings + 4) * AGN_UNIT;
  masks changes = {0}, negative = {0}, sure = ~changes, all_sure = sure;
  for (int j = n - 1; j > 0; j--) {
    all_sure &= sure = absolute(at[j]) > far[j] * growth - near[j] + AGN_TINY;
    changes -= negative ^ (at[j] < 0);
    negative = at[j] < 0;
  }
  // The sign of f_y alone gives the parity.
  masks parity = negative & 1, least = changes - (n - count), most = count - 1 - ((count - 1 - parity) & 1);
  masks raises = all_sure & (least > parity), lowers = all_sure & (changes < most);
  least = (raises & least) | (~raises & parity);
  most = (lowers & changes) | (~lowers & most);
  return ((count - 1 - most) | ~(sure & (least == most))) & (count != 1);
}

INLINE masks rank_of(const agn_centred *f, balls x, balls y, masks count) {
  // With constant degrees, the loops for a cubic unroll.
  return f->rows == 4 && f->degree == 3 ? rank_on(f, x, y, count, 3, 3)
                                        : rank_on(f, x, y, count, f->rows - 1, f->degree);
}

/* As agn_curve_column_of_range. */
INLINE masks column_on(const agn_curve *curve, lanes lo, lanes hi) {
  masks passed = {0}, clear = ~passed;
  for (size_t s = 0; s < curve->critical.count; s++) {
    masks beyond = lo > curve->critical.at[s].x.hi;
    clear &= beyond | (hi < curve->critical.at[s].x.lo);
    passed += beyond & 2;
  }
  return passed | ~clear;
}

/* Fills a hit for each of at most LANES brackets. */
INLINE bool place_roots(agn_hit *hits, const agn_projection *p, const agn_bracket *brackets, int count) {
  const agn_rounded *resultant = p->minor + AGN_RESULTANT;
  lanes slope, guess = approach(&slope, resultant, brackets, count), lo, hi;
  if (!every(certify(&lo, &hi, resultant, guess, slope)))
    return false;
  balls x = {guess, choose(hi - guess > guess - lo, hi - guess, guess - lo) * (1 + 0x1p-50)};
  balls y = negated_quotient(evaluate(p->minor + AGN_OFFSET, x), evaluate(p->minor + AGN_SLOPE, x));
  lanes margin = y.radius + 0x1p-51 * reach_of(y);
  masks finite = margin < INFINITY, placed = finite, column[2], rank[2];
  lanes bottom = choose(finite, moved(y.centre - margin, p->origin[1], -1), all(-INFINITY));
  lanes top = choose(finite, moved(y.centre + margin, p->origin[1], 1), all(INFINITY));
  lo = moved(lo, p->origin[0], -1);
  hi = moved(hi, p->origin[0], 1);
  for (int side = 0; side < 2; side++) {
    const agn_curve *curve = p->side[side]->curve;
    masks points = {0};
    column[side] = column_on(curve, lo, hi);
    for (int i = 0; i < count; i++)
      points[i] = column[side][i] < 0 ? 0 : agn_curve_column_size(curve, (int)column[side][i]);
    rank[side] = rank_of(p->side[side], x, y, points);
    placed &= (points > 0) & (rank[side] >= 0);
  }
  for (int i = 0; i < count; i++) {
    hits[i] = (agn_hit){{{lo[i], hi[i]}, {bottom[i], top[i]}}, .place = {AGN_NIL}, .multiplicity = 1};
    for (int side = 0; placed[i] && side < 2; side++)
      hits[i].place[side] = agn_curve_place(p->side[side]->curve, (int)column[side][i], (int)rank[side][i]);
  }
  return true;
}

INLINE bool has_lead(const agn_rounded *p) {
  return p->degree >= 0 && fabs(p->values[p->degree]) > p->errors[p->degree];
}

/* As many disjoint intervals with a root as there are roots isolate them all. */
static int place(agn_hit *hits, const agn_projection *p) {
  const agn_rounded *r = p->minor + AGN_RESULTANT;
  if (!has_lead(r))
    return -1;
  agn_bracket brackets[AGN_BEZOUT_TERMS];
  int count = r->degree ? agn_float_brackets(brackets, r->values, r->errors, r->degree) : 0;
  for (int first = 0; first < count; first += LANES)
    if (!place_roots(hits + first, p, brackets + first, AGN_MIN(count - first, LANES)))
      return -1;
  for (int i = 1; i < count; i++)
    if (!(hits[i - 1].box.x.hi < hits[i].box.x.lo))
      return -1;
  return count;
}
