/* The circle engine's life, and what it tells about its points and tracks. */
#include "arrange/circle/state.h"
#include "number/bounded/interval.h"

enum { MAX_FRAME_BITS = 30 };

static agn_circles *circles(agn_engine *engine) {
  return (agn_circles *)engine;
}

static agn_point_id probe(agn_engine *engine, const fmpq_t x, const fmpq_t y) {
  agn_circle_set_point(circles(engine), AGN_PROBE_POINT, x, y);
  return AGN_PROBE_POINT;
}

static agn_box box(agn_engine *engine, agn_point_id p) {
  agn_circle_point point = circles(engine)->points.at[p];
  agn_circle_point_tighten(circles(engine), &point, 0x1p-38);
  return (agn_box){point.range[0], point.range[1]};
}

static void enclose(agn_engine *engine, agn_point_id p, mpfi_t x, mpfi_t y) {
  agn_circle_point_enclose(x, y, circles(engine), circles(engine)->points.at + p);
}

static bool height_range(agn_engine *engine, agn_track_id track, double x, agn_range *y) {
  const agn_circle_sketch *s = circles(engine)->sketches.at + track / 2;
  agn_ball at = {x, 0}, height;
  if (s->is_line) {
    height = agn_ball_mul(agn_ball_sub(s->size, agn_ball_mul(s->x, at)), agn_ball_inverse(s->y));
  } else {
    agn_ball offset = agn_ball_sub(at, s->x);
    height = agn_ball_sqrt(agn_ball_sub(s->size, agn_ball_mul(offset, offset)));
    height = agn_ball_add(s->y, agn_ball_signed(height, track % 2 ? 1 : -1));
  }
  *y = agn_ball_range(height);
  return isfinite(y->hi - y->lo);
}

static void support(agn_engine *engine, agn_track_id track, agn_poly2 *out) {
  const fmpz *f = circles(engine)->supports.at[track / 2].at;
  fmpz_t term;
  fmpz_init(term);
  agn_poly2_clear(out);
  for (slong axis = 0; axis < 2; axis++) {
    fmpz_mul_si(term, f + AGN_ALPHA + axis, -2);
    agn_poly2_set_term(out, 1 - axis, axis, term);
    agn_poly2_set_term(out, 2 - 2 * axis, 2 * axis, f + AGN_W);
  }
  agn_poly2_set_term(out, 0, 0, f + AGN_C);
  agn_poly2_trim(out);
  agn_poly2_remove_content(out);
  fmpz_clear(term);
}

/* Over x, the support is w y^2 - 2 beta y + rest. */
static void height(agn_engine *engine, agn_track_id track, const fmpq_t x, mpfi_t y) {
  const fmpz *f = circles(engine)->supports.at[track / 2].at, *top = fmpq_numref(x), *bottom = fmpq_denref(x);
  agn_surd_point p = {.u = track % 2 ? 1 : -1};
  fmpz_t rest;
  fmpz_init(rest);
  fmpz_mul_si(&p.x, f + AGN_ALPHA, -2);
  fmpz_fmma(rest, &p.x, top, f + AGN_C, bottom);
  fmpz_mul(&p.x, f + AGN_BETA, bottom);
  if (fmpz_is_zero(f + AGN_W)) {
    fmpz_mul_si(&p.w, &p.x, -2);
    fmpz_neg(&p.x, rest);
  } else {
    fmpz_mul(&p.w, f + AGN_W, top);
    fmpz_mul(rest, rest, bottom);
    fmpz_addmul(rest, &p.w, top);
    fmpz_fmms(&p.radicand, &p.x, &p.x, f + AGN_W, rest);
    fmpz_mul(&p.w, f + AGN_W, bottom);
  }
  agn_surd_enclose(y, &p.x, &p.u, &p);
  agn_surd_point_clear(&p);
  fmpz_clear(rest);
}

static void equations(agn_engine *engine, agn_point_id p, agn_poly2 *f, agn_poly2 *g) {
  const agn_circle_point *point = circles(engine)->points.at + p;
  if (point->kind != AGN_GIVEN_POINT) {
    support(engine, 2 * point->on[0], f);
    support(engine, 2 * point->on[1], g);
    if (point->kind == AGN_EXTREME_POINT)
      agn_poly2_derivative_y(g, f);
    return;
  }
  const agn_surd_point *given = circles(engine)->given.at + point->on[0];
  for (slong axis = 0; axis < 2; axis++) {
    agn_poly2 *line = axis ? g : f;
    agn_poly2_clear(line);
    agn_poly2_set_term(line, 1 - axis, axis, &given->w);
    agn_poly2_neg(line);
    agn_poly2_set_term(line, 0, 0, axis ? &given->y : &given->x);
  }
}

static void free_engine(agn_engine *engine) {
  agn_circles *e = circles(engine);
  for (size_t i = 0; i < e->supports.count; i++)
    _fmpz_vec_zero(e->supports.at[i].at, 4);
  for (size_t i = 0; i < e->given.count; i++)
    agn_surd_point_clear(e->given.at + i);
  agn_free(e->supports.at);
  agn_free(e->sketches.at);
  agn_free(e->support_index.slots);
  agn_free(e->reach.at);
  agn_free(e->points.at);
  agn_free(e->given.at);
  agn_frame_clear(&engine->frame);
  agn_free(e);
}

/* Unlike a shear, this keeps circles. The real part is a power of two and the other odd, so each attempt has
 * a new direction. */
static void turn_frame(agn_frame *frame, uint64_t seed, unsigned attempt) {
  uint64_t random = agn_mix(seed) + attempt;
  slong real = WORD(1) << FLINT_MIN(1 + 2 * (slong)attempt, MAX_FRAME_BITS);
  slong imaginary = agn_random_between(&random, -real, real - 1) | 1;
  agn_frame_set(frame, real, -imaginary, imaginary, real, 1);
}

agn_engine *agn_circle_engine_new(agn_run *run, unsigned attempt) {
  static const agn_engine_ops ops = {.geometry = &agn_circle_geometry,
                                     .add_items = agn_circle_add_items,
                                     .probe = probe,
                                     .box = box,
                                     .enclose = enclose,
                                     .height_range = height_range,
                                     .height = height,
                                     .support = support,
                                     .equations = equations,
                                     .free = free_engine};
  agn_circles *e = AGN_NEW(agn_circles, 1);
  e->base = (agn_engine){.ops = &ops, .run = run, .field = &agn_rationals};
  e->filter = agn_uses_filter(&run->options);
  agn_frame_init(&e->base.frame);
  if (attempt)
    turn_frame(&e->base.frame, run->options.seed, attempt);
  agn_circle_add_point(e, (const fmpq[]){{0, 1}, {0, 1}});
  return &e->base;
}
