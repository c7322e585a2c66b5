/* An arc with midpoint M and half chord h lies on an ellipse Q(p - C) = 1, where Q is the quadratic form of
 * its radii and tilt. If w is conjugate to h and Q(w) = Q(h), then C = M + s w with s^2 = 1 / Q(h) - 1. Any
 * other s gives a similar ellipse through the same ends, so rounding s and the tilt never moves them. */
#include "scene/read/path/ellipse.h"

#include <flint/fmpq_vec.h>

enum { ROUNDED_BITS = 64 };

static void set_from_float(fmpq_t out, const mpfr_t value) {
  mpq_t exact;
  mpq_init(exact);
  mpfr_get_q(exact, value);
  fmpq_set_mpq(out, exact);
  mpq_clear(exact);
}

/* Takes off the multiple of `period` that leaves it in [-period / 2, period / 2); true if that was odd. */
static bool reduce_angle(fmpq_t out, const fmpq_t degrees, slong period) {
  fmpz_t turns;
  fmpz_init(turns);
  fmpq_add_si(out, degrees, period / 2);
  fmpz_fdiv_q(turns, fmpq_numref(out), fmpq_denref(out));
  fmpz_fdiv_q_si(turns, turns, period);
  bool odd = fmpz_is_odd(turns);
  fmpz_mul_si(turns, turns, period);
  fmpq_sub_fmpz(out, degrees, turns);
  fmpz_clear(turns);
  return odd;
}

bool agn_rounded_tangent(fmpq_t out, const fmpq_t degrees) {
  fmpq_t angle;
  fmpq_init(angle);
  bool inverse = reduce_angle(angle, degrees, 90);
  bool finite = !inverse || !fmpq_is_zero(angle);
  mpfr_t radians, tangent;
  mpfr_init2(radians, (mpfr_prec_t)2 * ROUNDED_BITS);
  mpfr_init2(tangent, ROUNDED_BITS);
  mpfr_const_pi(radians, MPFR_RNDN);
  mpq_t exact;
  mpq_init(exact);
  fmpq_get_mpq(exact, angle);
  mpfr_mul_q(radians, radians, exact, MPFR_RNDN);
  mpfr_div_si(radians, radians, inverse ? -180 : 180, MPFR_RNDN);
  if (finite) {
    (inverse ? mpfr_cot : mpfr_tan)(tangent, radians, MPFR_RNDN);
    set_from_float(out, tangent);
  }
  mpq_clear(exact);
  mpfr_clear(radians);
  mpfr_clear(tangent);
  fmpq_clear(angle);
  return finite;
}

/* In place, for a positive value; exact if the root is rational. */
static void take_rounded_root(fmpq_t value) {
  if (fmpz_is_square(fmpq_numref(value)) && fmpz_is_square(fmpq_denref(value))) {
    fmpz_sqrt(fmpq_numref(value), fmpq_numref(value));
    fmpz_sqrt(fmpq_denref(value), fmpq_denref(value));
    return;
  }
  mpfr_t root;
  mpfr_init2(root, ROUNDED_BITS);
  fmpq_get_mpfr(root, value, MPFR_RNDN);
  mpfr_sqrt(root, root, MPFR_RNDN);
  set_from_float(value, root);
  mpfr_clear(root);
}

/* The zeroed `form` gets the matrix of Q, row by row. */
static void set_form(fmpq *form, const agn_svg_arc *arc) {
  fmpq *axes = _fmpq_vec_init(6), *slope = axes + 4, *weight = axes + 5;
  bool swapped = reduce_angle(weight, arc->degrees, 90);
  if (!fmpq_equal(arc->radii, arc->radii + 1))
    agn_rounded_tangent(slope, weight);
  fmpq_one(axes);
  fmpq_set(axes + 1, slope);
  fmpq_neg(axes + 2, slope);
  fmpq_one(axes + 3);
  for (size_t k = 0; k < 2; k++) {
    const fmpq *axis = axes + 2 * k, *radius = arc->radii + (k ^ swapped);
    for (size_t i = 0; i < 4; i++) {
      fmpq_mul(weight, slope, slope);
      fmpq_add_si(weight, weight, 1);
      fmpq_mul(weight, weight, radius);
      fmpq_mul(weight, weight, radius);
      fmpq_div(weight, axis + i / 2, weight);
      fmpq_addmul(form + i, weight, axis + i % 2);
    }
  }
  _fmpq_vec_clear(axes, 6);
}

static void dot(fmpq_t out, const fmpq *u, const fmpq *v) {
  fmpq_mul(out, u, v);
  fmpq_addmul(out, u + 1, v + 1);
}

/* w points to the arc's side of the chord, and s is positive for a large arc. */
typedef struct {
  fmpq form[4], middle[2], h[2], w[2], s[1];
} chord_frame;

static void set_frame(chord_frame *frame, const agn_svg_arc *arc) {
  set_form(frame->form, arc);
  for (int i = 0; i < 2; i++) {
    fmpq_sub(frame->h + i, arc->to + i, arc->from + i);
    fmpq_div_2exp(frame->h + i, frame->h + i, 1);
    fmpq_add(frame->middle + i, arc->from + i, frame->h + i);
  }
  dot(frame->w, frame->form, frame->h);
  dot(frame->w + 1, frame->form + 2, frame->h);
  dot(frame->s, frame->w, frame->h);
  fmpq_swap(frame->w, frame->w + 1);
  fmpq_neg(frame->w + arc->counter_clockwise, frame->w + arc->counter_clockwise);
  for (int i = 0; i < 4; i++)
    fmpq_mul(frame->w + i / 2, frame->w + i / 2, arc->radii + i % 2);
  fmpq_inv(frame->s, frame->s);
  fmpq_sub_si(frame->s, frame->s, 1);
  /* Radii that are too short grow until the chord is a diameter. */
  if (fmpq_sgn(frame->s) > 0)
    take_rounded_root(frame->s);
  else
    fmpq_zero(frame->s);
  if (!arc->large)
    fmpq_neg(frame->s, frame->s);
}

/* A line from the start along h + m w meets the circle again at t = 2 (1 + s m) / (1 + m^2). That point is on
 * the arc if m and t are positive. */
static void set_point_between(fmpq *out, const chord_frame *frame, const fmpq *from) {
  fmpq *m = _fmpq_vec_init(3), *t = m + 1, *norm = m + 2;
  fmpq_one(m);
  if (fmpq_sgn(frame->s) < 0) {
    fmpq_sub(m, m, frame->s);
    fmpq_inv(m, m);
  }
  fmpq_one(t);
  fmpq_addmul(t, frame->s, m);
  fmpq_one(norm);
  fmpq_addmul(norm, m, m);
  fmpq_div(t, t, norm);
  fmpq_mul_2exp(t, t, 1);
  for (int i = 0; i < 2; i++) {
    fmpq_set(norm, frame->h + i);
    fmpq_addmul(norm, m, frame->w + i);
    fmpq_set(out + i, from + i);
    fmpq_addmul(out + i, t, norm);
  }
  _fmpq_vec_clear(m, 3);
}

static void set_ellipse(agn_poly2 *out, const chord_frame *frame, const fmpq *from) {
  static const int powers[6][2] = {{2, 0}, {1, 1}, {0, 2}, {1, 0}, {0, 1}, {0, 0}};
  fmpq *c = _fmpq_vec_init(10), *centre = c + 6, *rest = c + 8;
  fmpq_set(c, frame->form);
  fmpq_mul_2exp(c + 1, frame->form + 1, 1);
  fmpq_set(c + 2, frame->form + 3);
  for (size_t i = 0; i < 2; i++) {
    fmpq_set(centre + i, frame->middle + i);
    fmpq_addmul(centre + i, frame->s, frame->w + i);
  }
  for (size_t i = 0; i < 2; i++) {
    dot(c + 3 + i, frame->form + 2 * i, centre);
    fmpq_mul_si(c + 3 + i, c + 3 + i, -2);
    dot(rest + i, frame->form + 2 * i, from);
    fmpq_add(rest + i, rest + i, c + 3 + i);
  }
  dot(c + 5, rest, from);
  fmpq_neg(c + 5, c + 5);
  fmpz *whole = _fmpz_vec_init(7);
  _fmpq_vec_get_fmpz_vec_fmpz(whole, whole + 6, c, 6);
  for (int i = 0; i < 6; i++)
    agn_poly2_set_term(out, powers[i][0], powers[i][1], whole + i);
  agn_poly2_remove_content(out);
  _fmpz_vec_clear(whole, 7);
  _fmpq_vec_clear(c, 10);
}

void agn_svg_arc_shape(agn_shape *out, const agn_svg_arc *arc) {
  enum { FRAME_NUMBERS = sizeof(chord_frame) / sizeof(fmpq) };
  fmpq *numbers = _fmpq_vec_init(FRAME_NUMBERS);
  chord_frame *frame = (chord_frame *)numbers;
  set_frame(frame, arc);
  bool circular = fmpq_equal(arc->radii, arc->radii + 1);
  agn_shape_init(out, circular ? AGN_SHAPE_ARC : AGN_SHAPE_CONIC_ARC, circular ? 6 : 5);
  for (int i = 0; i < 2; i++) {
    fmpq_set(out->numbers + i, arc->from + i);
    fmpq_set(out->numbers + (circular ? 4 : 2) + i, arc->to + i);
  }
  if (circular) {
    set_point_between(out->numbers + 2, frame, arc->from);
  } else {
    set_ellipse(&out->polynomial, frame, arc->from);
    fmpq_set_si(out->numbers + 4, arc->counter_clockwise ? -1 : 1, 1);
  }
  _fmpq_vec_clear(numbers, FRAME_NUMBERS);
}
