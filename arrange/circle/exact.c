/* The predicates on integers, for what the boxes leave open. */
#include "arrange/circle/abscissa.h"
#include "arrange/circle/state.h"
#include "number/bounded/interval.h"

static void clear_integers(fmpz *values, int count) {
  for (int i = 0; i < count; i++)
    fmpz_clear(values + i);
}

void agn_surd_point_clear(agn_surd_point *p) {
  fmpz values[] = {p->x, p->u, p->y, p->v, p->w, p->radicand};
  clear_integers(values, 6);
}

void agn_circle_discriminant(fmpz_t out, const fmpz *circle) {
  fmpz_fmma(out, circle + AGN_ALPHA, circle + AGN_ALPHA, circle + AGN_BETA, circle + AGN_BETA);
  fmpz_submul(out, circle + AGN_W, circle + AGN_C);
}

/* Sets the zeroed p, q and s of the line that cuts a point out of its circle. */
static void cutting_line(fmpz *line, const agn_circles *e, const agn_circle_point *p) {
  const fmpz *f = e->supports.at[p->on[0]].at, *g = e->supports.at[p->on[1]].at, one = 1;
  if (p->kind == AGN_EXTREME_POINT) {
    fmpz_set(line + 1, f + AGN_W);
    fmpz_neg(line + 2, f + AGN_BETA);
    return;
  }
  const fmpz *weight = fmpz_is_zero(g + AGN_W) ? &one : f + AGN_W;
  for (int i = 0; i < 2; i++) {
    fmpz_fmms(line + i, weight, g + AGN_ALPHA + i, g + AGN_W, f + AGN_ALPHA + i);
    fmpz_mul_2exp(line + i, line + i, 1);
  }
  fmpz_fmms(line + 2, g + AGN_W, f + AGN_C, weight, g + AGN_C);
}

static void meet_lines(agn_surd_point *out, const fmpz *f, const fmpz *g) {
  fmpz_fmms(&out->w, f + AGN_ALPHA, g + AGN_BETA, g + AGN_ALPHA, f + AGN_BETA);
  if (fmpz_sgn(&out->w) < 0) {
    meet_lines(out, g, f);
    return;
  }
  fmpz_mul_2exp(&out->w, &out->w, 1);
  fmpz_fmms(&out->x, f + AGN_C, g + AGN_BETA, g + AGN_C, f + AGN_BETA);
  fmpz_fmms(&out->y, f + AGN_ALPHA, g + AGN_C, g + AGN_ALPHA, f + AGN_C);
}

static bool is_on_circle(const agn_circles *e, const agn_circle_point *p) {
  return p->kind != AGN_GIVEN_POINT && !e->sketches.at[p->on[0]].is_line;
}

void agn_circle_point_construct(agn_surd_point *out, const agn_circles *e, const agn_circle_point *p) {
  if (p->kind == AGN_GIVEN_POINT) {
    fmpz_set(&out->x, &e->given.at[p->on[0]].x);
    fmpz_set(&out->y, &e->given.at[p->on[0]].y);
    fmpz_set(&out->w, &e->given.at[p->on[0]].w);
    return;
  }
  const fmpz *f = e->supports.at[p->on[0]].at;
  if (!is_on_circle(e, p)) {
    meet_lines(out, f, e->supports.at[p->on[1]].at);
    return;
  }
  fmpz line[5] = {0}, *norm = line + 3, *offset = line + 4;
  cutting_line(line, e, p);
  fmpz_fmma(norm, line, line, line + 1, line + 1);
  fmpz_fmma(offset, line, f + AGN_ALPHA, line + 1, f + AGN_BETA);
  fmpz_addmul(offset, line + 2, f + AGN_W);
  agn_circle_discriminant(&out->w, f);
  fmpz_fmms(&out->radicand, &out->w, norm, offset, offset);
  fmpz_fmms(&out->x, f + AGN_ALPHA, norm, offset, line);
  fmpz_fmms(&out->y, f + AGN_BETA, norm, offset, line + 1);
  fmpz_mul_si(&out->u, line + 1, p->side);
  fmpz_mul_si(&out->v, line, -p->side);
  fmpz_mul(&out->w, f + AGN_W, norm);
  clear_integers(line, 5);
}

/* If the two terms would cancel, the conjugate divides their exact product instead. */
void agn_surd_enclose(mpfi_t out, const fmpz_t rational, const fmpz_t factor, const agn_surd_point *p) {
  mpfi_t term;
  fmpz_t square;
  mpfi_init2(term, mpfi_get_prec(out));
  fmpz_init(square);
  fmpz_mul(square, factor, factor);
  fmpz_mul(square, square, &p->radicand);
  agn_interval_set_fmpz(term, square);
  mpfi_sqrt(term, term);
  agn_interval_set_fmpz(out, rational);
  bool cancels = fmpz_sgn(rational) * fmpz_sgn(factor) < 0;
  (cancels == (fmpz_sgn(factor) < 0) ? mpfi_add : mpfi_sub)(out, out, term);
  if (cancels) {
    fmpz_neg(square, square);
    fmpz_addmul(square, rational, rational);
    agn_interval_set_fmpz(term, square);
    mpfi_div(out, term, out);
  }
  agn_interval_set_fmpz(term, &p->w);
  mpfi_div(out, out, term);
  mpfi_clear(term);
  fmpz_clear(square);
}

void agn_circle_point_enclose(mpfi_t x, mpfi_t y, const agn_circles *e, const agn_circle_point *p) {
  agn_surd_point exact = {0};
  agn_circle_point_construct(&exact, e, p);
  agn_surd_enclose(x, &exact.x, &exact.u, &exact);
  agn_surd_enclose(y, &exact.y, &exact.v, &exact);
  agn_surd_point_clear(&exact);
}

void agn_circle_point_tighten(const agn_circles *e, agn_circle_point *p, double tolerance) {
  agn_range x = p->range[0], y = p->range[1];
  if ((x.hi - x.lo) + (y.hi - y.lo) < tolerance * (fabs(x.lo) + fabs(y.lo)))
    return;
  mpfi_ptr xy = agn_intervals_new(2, AGN_FIRST_PRECISION);
  agn_circle_point_enclose(xy, xy + 1, e, p);
  for (int axis = 0; axis < 2; axis++)
    p->range[axis] = agn_interval_range(xy + axis);
  agn_intervals_free(xy, 2);
}

/* The point as an arc's end, mirrored in the diagonal for axis 1. False unless its data are small. */
static bool as_arc_end(agn_arc_end *out, const agn_circles *e, const agn_circle_point *p, int axis) {
  if (!is_on_circle(e, p) || !e->supports.at[p->on[0]].is_small || !e->supports.at[p->on[1]].is_small)
    return false;
  const fmpz *f = e->supports.at[p->on[0]].at, *g = e->supports.at[p->on[1]].at;
  slong line[3] = {0, f[AGN_W], -f[AGN_BETA]}, weight = g[AGN_W] ? f[AGN_W] : 1;
  if (p->kind == AGN_MEETING_POINT) {
    for (int i = 0; i < 2; i++)
      line[i] = 2 * (weight * g[AGN_ALPHA + i] - g[AGN_W] * f[AGN_ALPHA + i]);
    line[2] = g[AGN_W] * f[AGN_C] - weight * g[AGN_C];
  }
  *out = (agn_arc_end){(double)f[AGN_W],
                       (double)f[AGN_ALPHA + axis],
                       (double)f[AGN_BETA - axis],
                       (double)f[AGN_C],
                       (double)line[axis],
                       (double)line[!axis],
                       (double)line[2],
                       (line[!axis] < 0) == axis ? p->side : -p->side};
  return true;
}

static void coordinate(agn_quadratic *out, const agn_circles *e, const agn_circle_point *p, int axis) {
  if (!is_on_circle(e, p)) {
    agn_surd_point exact = {0};
    agn_circle_point_construct(&exact, e, p);
    agn_quadratic_set_ratio(out, axis ? &exact.y : &exact.x, &exact.w);
    agn_surd_point_clear(&exact);
    return;
  }
  const fmpz *f = e->supports.at[p->on[0]].at;
  fmpz line[3] = {0};
  cutting_line(line, e, p);
  agn_quadratic_set_end(out, (const fmpz[]){f[AGN_W], f[AGN_ALPHA + axis], f[AGN_BETA - axis], f[AGN_C]},
                        (const fmpz[]){line[axis], line[!axis], line[2]},
                        (fmpz_sgn(line + !axis) < 0) == axis ? p->side : -p->side);
  clear_integers(line, 3);
}

int agn_circle_points_order(const agn_circles *e, const agn_circle_point *p, const agn_circle_point *q,
                            int axis) {
  agn_arc_end ends[2];
  if (as_arc_end(ends, e, p, axis) && as_arc_end(ends + 1, e, q, axis))
    return agn_ends_compare(ends, ends + 1);
  agn_quadratic first = {0}, second = {0};
  coordinate(&first, e, p, axis);
  coordinate(&second, e, q, axis);
  int order = agn_quadratic_compare(&first, &second);
  agn_quadratic_clear(&first);
  agn_quadratic_clear(&second);
  return order;
}

/* The sign of rational + factor sqrt(radicand). It overwrites the first two. */
static int surd_sign(fmpz_t rational, fmpz_t factor, const fmpz_t radicand) {
  int first = fmpz_sgn(rational), second = fmpz_sgn(factor) * fmpz_sgn(radicand);
  if (first * second >= 0)
    return first ? first : second;
  fmpz_mul(rational, rational, rational);
  fmpz_mul(factor, factor, factor);
  fmpz_submul(rational, factor, radicand);
  return first * fmpz_sgn(rational);
}

/* The sign of f[0] (x^2 + y^2) - 2 f[1] x - 2 f[2] y + f[3]. */
static int sign_at(const agn_circles *e, const agn_circle_point *point, const fmpz *f) {
  agn_surd_point p = {0};
  fmpz t[4] = {0}, *rational = t, *factor = t + 1, *gx = t + 2, *gy = t + 3;
  agn_circle_point_construct(&p, e, point);
  // Expand about the rational part, where half the gradient is (gx, gy) / w.
  fmpz_fmms(gx, f + AGN_W, &p.x, f + AGN_ALPHA, &p.w);
  fmpz_fmms(gy, f + AGN_W, &p.y, f + AGN_BETA, &p.w);
  fmpz_fmma(rational, &p.u, &p.u, &p.v, &p.v);
  fmpz_mul(rational, rational, &p.radicand);
  fmpz_mul(rational, rational, f + AGN_W);
  fmpz_addmul(rational, gx, &p.x);
  fmpz_addmul(rational, gy, &p.y);
  fmpz_fmms(factor, f + AGN_C, &p.w, f + AGN_ALPHA, &p.x);
  fmpz_submul(factor, f + AGN_BETA, &p.y);
  fmpz_addmul(rational, factor, &p.w);
  fmpz_fmma(factor, gx, &p.u, gy, &p.v);
  fmpz_mul_2exp(factor, factor, 1);
  int sign = surd_sign(rational, factor, &p.radicand);
  clear_integers(t, 4);
  agn_surd_point_clear(&p);
  return sign;
}

int agn_circle_exact_side(const agn_circles *e, const agn_circle_point *p, uint32_t support) {
  return sign_at(e, p, e->supports.at[support].at);
}

int agn_circle_exact_half(const agn_circles *e, const agn_circle_point *p, uint32_t circle) {
  const fmpz *f = e->supports.at[circle].at;
  fmpz diameter[4] = {0};
  fmpz_set(diameter + AGN_BETA, f + AGN_W);
  fmpz_mul_2exp(diameter + AGN_C, f + AGN_BETA, 1);
  int sign = -sign_at(e, p, diameter);
  clear_integers(diameter, 4);
  return sign;
}

/* The terms of degree 2 cancel, which leaves the line through both centres. */
int agn_circle_exact_turn(const agn_circles *e, const agn_circle_point *p, uint32_t a, uint32_t b) {
  const fmpz *f = e->supports.at[a].at, *g = e->supports.at[b].at;
  fmpz axis[4] = {0};
  fmpz_fmms(axis + AGN_ALPHA, f + AGN_W, g + AGN_BETA, g + AGN_W, f + AGN_BETA);
  fmpz_fmms(axis + AGN_BETA, g + AGN_W, f + AGN_ALPHA, f + AGN_W, g + AGN_ALPHA);
  fmpz_fmms(axis + AGN_C, f + AGN_ALPHA, g + AGN_BETA, g + AGN_ALPHA, f + AGN_BETA);
  fmpz_mul_2exp(axis + AGN_C, axis + AGN_C, 1);
  int sign = sign_at(e, p, axis);
  clear_integers(axis, 4);
  return sign;
}

int agn_circle_compare_radii(const agn_circles *e, uint32_t a, uint32_t b) {
  const fmpz *circles[2] = {e->supports.at[a].at, e->supports.at[b].at};
  fmpz squares[2] = {0};
  for (int i = 0; i < 2; i++) {
    agn_circle_discriminant(squares + i, circles[i]);
    fmpz_mul(squares + i, squares + i, circles[!i] + AGN_W);
    fmpz_mul(squares + i, squares + i, circles[!i] + AGN_W);
  }
  int order = fmpz_cmp(squares, squares + 1);
  clear_integers(squares, 2);
  return order;
}
