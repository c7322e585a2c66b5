#include "arrange/pieces.h"

#include "number/bounded/interval.h"
#include "number/bounded/range.h"

agn_point_id agn_half_point(const agn_subdivision *s, uint32_t half) {
  uint32_t origin = agn_half_origin(s, half);
  if (origin < AGN_FIRST_VERTEX)
    return origin == AGN_LEFT_END ? AGN_MINUS_INFINITY : AGN_PLUS_INFINITY;
  return s->vertices.at[origin].point;
}

/* Encloses a finite abscissa between two rationals. At the first precision, doubles may do. */
static void enclose(fmpq *ends, agn_engine *engine, agn_abscissa a, slong precision) {
  if (a.point == AGN_NIL) {
    fmpq_set(ends, a.x);
    fmpq_set(ends + 1, a.x);
    return;
  }
  agn_range range = engine->ops->geometry->x_range(engine, a.point);
  if (precision == AGN_FIRST_PRECISION && isfinite(range.hi - range.lo)) {
    agn_fmpq_set_double(ends, range.lo);
    agn_fmpq_set_double(ends + 1, range.hi);
    return;
  }
  mpfi_ptr xy = agn_intervals_new(2, precision);
  engine->ops->enclose(engine, a.point, xy, xy + 1);
  agn_fmpq_set_mpfr(ends, &xy->left);
  agn_fmpq_set_mpfr(ends + 1, &xy->right);
  agn_intervals_free(xy, 2);
}

static void step_past(fmpq_t out, const fmpq_t from, int direction) {
  fmpq_abs(out, from);
  fmpq_add_si(out, out, 2);
  (direction > 0 ? fmpq_add : fmpq_sub)(out, from, out);
  fmpq_set(out + 1, out);
}

/* The gap between the enclosures must be over half of all. Otherwise repeated halving would close in on the
 * end of an enclosure, and never on its point. */
void agn_abscissa_between(fmpq_t out, agn_engine *engine, agn_abscissa left, agn_abscissa right) {
  bool has_left = left.point != AGN_MINUS_INFINITY, has_right = right.point != AGN_PLUS_INFINITY;
  fmpq *ends = _fmpq_vec_init(6), *twice_gap = ends + 4, *all = ends + 5;
  for (slong precision = AGN_FIRST_PRECISION; fmpq_cmp(twice_gap, all) <= 0; precision *= 2) {
    if (has_left)
      enclose(ends, engine, left, precision);
    if (has_right)
      enclose(ends + 2, engine, right, precision);
    if (!has_left)
      step_past(ends, ends + 2, -1);
    if (!has_right)
      step_past(ends + 2, ends + 1, 1);
    fmpq_sub(twice_gap, ends + 2, ends + 1);
    fmpq_mul_2exp(twice_gap, twice_gap, 1);
    fmpq_sub(all, ends + 3, ends);
  }
  agn_fmpq_between(out, ends + 1, ends + 2);
  _fmpq_vec_clear(ends, 6);
}

void agn_height_between(fmpq_t out, agn_engine *engine, agn_point_id lower, agn_point_id upper) {
  bool found = agn_engine_escape(engine, lower) && agn_engine_escape(engine, upper);
  fmpq_zero(out);
  for (slong precision = AGN_FIRST_PRECISION; !found; precision *= 2) {
    mpfi_ptr t = agn_intervals_new(3, precision);
    engine->ops->enclose(engine, lower, t, t + 1);
    engine->ops->enclose(engine, upper, t, t + 2);
    mpfr_ptr middle = &t->left, lo = &t[1].right, hi = &t[2].left;
    if (mpfr_inf_p(lo) || mpfr_inf_p(hi)) {
      (mpfr_inf_p(lo) ? mpfr_sub_ui : mpfr_add_ui)(middle, mpfr_inf_p(lo) ? hi : lo, 1, MPFR_RNDN);
    } else {
      mpfr_add(middle, lo, hi, MPFR_RNDN);
      mpfr_div_2ui(middle, middle, 1, MPFR_RNDN);
    }
    if ((found = mpfr_less_p(lo, middle) && mpfr_less_p(middle, hi)))
      agn_fmpq_set_mpfr(out, middle);
    agn_intervals_free(t, 3);
  }
}

void agn_half_abscissa(fmpq_t out, const agn_map *map, uint32_t half) {
  const agn_subdivision *s = agn_map_subdivision(map);
  agn_abscissa_between(out, agn_map_engine(map), (agn_abscissa){agn_half_point(s, half & ~1U), NULL},
                       (agn_abscissa){agn_half_point(s, half | 1), NULL});
}

void agn_half_enclose(mpfi_t x, mpfi_t y, const agn_map *map, uint32_t half) {
  const agn_subdivision *s = agn_map_subdivision(map);
  agn_engine *engine = agn_map_engine(map);
  // A ghost starts at an escape, whose other piece is real.
  if (agn_engine_form(engine, agn_half_cover(s, half).track) == AGN_GHOST)
    half = agn_half_turn(s, half & ~1U);
  agn_track_id track = agn_half_cover(s, half).track;
  fmpq_t along;
  fmpq_init(along);
  if (agn_engine_form(engine, track) == AGN_VERTICAL) {
    agn_height_between(along, engine, agn_half_point(s, half & ~1U), agn_half_point(s, half | 1));
    engine->ops->enclose(engine, agn_half_point(s, half), x, y);
    agn_interval_set_fmpq(y, along);
  } else {
    agn_half_abscissa(along, map, half);
    agn_interval_set_fmpq(x, along);
    engine->ops->height(engine, track, along, y);
  }
  fmpq_clear(along);
}

int agn_half_slope_sign(const agn_map *map, uint32_t half, const agn_poly2 *f) {
  agn_engine *engine = agn_map_engine(map);
  if (f->rows == 1)
    return -fmpz_sgn(fmpz_poly_lead(f->row));
  agn_poly2 fy = {0};
  agn_poly2_derivative_y(&fy, f);
  int sign = 0;
  for (slong precision = AGN_FIRST_PRECISION; !sign; precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(3, precision), value = xy + 2;
    agn_half_enclose(xy, xy + 1, map, half);
    agn_poly2_enclose(value, &fy, xy, xy + 1, engine->field);
    sign = agn_interval_sign(value);
    agn_intervals_free(xy, 3);
  }
  agn_poly2_clear(&fy);
  return sign;
}

/* Two heights of the support are one if its y-derivative has no zero between them. */
void agn_passages_along(agn_passages *out, agn_engine *engine, const agn_stroke *stroke, agn_track_id track,
                        const fmpq_t x) {
  agn_poly2 fy = {0};
  agn_passages_init(out, stroke, 0, x, engine->field);
  if (out->count > 1)
    agn_poly2_derivative_y(&fy, &stroke->factors.at->polynomial);
  bool settled = false;
  for (slong precision = AGN_FIRST_PRECISION; out->count > 1 && !settled; precision *= 2) {
    mpfi_ptr at = agn_intervals_new(4, precision), height = at + 1, y = at + 2, slope = at + 3;
    engine->ops->height(engine, track, x, height);
    for (size_t i = out->count; i-- > 0;) {
      agn_passage_enclose(y, out, i, 1);
      if (agn_interval_order(y, height))
        agn_passages_drop(out, i);
      else
        mpfi_union(height, height, y);
    }
    agn_interval_set_fmpq(at, x);
    agn_poly2_enclose(slope, &fy, at, height, engine->field);
    settled = agn_interval_sign(slope);
    agn_intervals_free(at, 4);
  }
  agn_poly2_clear(&fy);
}

agn_sides agn_face_sides(const agn_subdivision *s) {
  uint32_t count = 2 * (uint32_t)s->pieces.count;
  agn_sides sides = {AGN_NEW(uint32_t, s->faces.count + 2), AGN_NEW(uint32_t, count)};
  for (uint32_t half = 2 * AGN_FIRST_PIECE; half < count; half++)
    sides.first[agn_half_face(s, half) + 2]++;
  for (size_t f = 2; f < s->faces.count + 2; f++)
    sides.first[f] += sides.first[f - 1];
  for (uint32_t half = 2 * AGN_FIRST_PIECE; half < count; half++)
    sides.halves[sides.first[agn_half_face(s, half) + 1]++] = half;
  return sides;
}

void agn_sides_clear(agn_sides *sides) {
  agn_free(sides->first);
  agn_free(sides->halves);
}

uint32_t agn_support_number(agn_support_list *list, agn_engine *engine, agn_track_id track) {
  uint32_t number = agn_table_find(&list->by_track, track);
  if (number != AGN_NIL)
    return number;
  agn_poly2 f = {0};
  engine->ops->support(engine, track, &f);
  uint64_t hash = agn_poly2_hash(&f);
  size_t cursor = 0;
  do
    number = agn_table_next(&list->by_hash, hash, &cursor);
  while (number != AGN_NIL && !agn_poly2_equal(&f, list->polynomials.at + number));
  if (number == AGN_NIL) {
    number = (uint32_t)list->polynomials.count;
    *AGN_PUSH(list->polynomials) = f;
    agn_table_insert(&list->by_hash, hash, number);
  } else {
    agn_poly2_clear(&f);
  }
  agn_table_insert(&list->by_track, track, number);
  return number;
}

void agn_support_list_clear(agn_support_list *list) {
  for (size_t i = 0; i < list->polynomials.count; i++)
    agn_poly2_clear(list->polynomials.at + i);
  agn_free(list->polynomials.at);
  agn_free(list->by_track.slots);
  agn_free(list->by_hash.slots);
  *list = (agn_support_list){0};
}
