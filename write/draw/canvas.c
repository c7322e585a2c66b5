#include "write/draw/canvas.h"

#include "number/bounded/interval.h"
#include "number/poly/substitute.h"

/* Within this exponent, scaling by the unit neither overflows nor matters beside AGN_TINY. */
enum { TAME_EXPONENT = 500 };

void agn_window_init(agn_window *window) {
  for (int axis = 0; axis < 2; axis++) {
    fmpq_init(window->centre + axis);
    fmpq_init(window->radius + axis);
  }
}

void agn_window_clear(agn_window *window) {
  for (int axis = 0; axis < 2; axis++) {
    fmpq_clear(window->centre + axis);
    fmpq_clear(window->radius + axis);
  }
}

void agn_window_set(agn_window *out, const agn_window *window) {
  for (int axis = 0; axis < 2; axis++) {
    fmpq_set(out->centre + axis, window->centre + axis);
    fmpq_set(out->radius + axis, window->radius + axis);
  }
}

slong agn_window_exponent(const agn_window *window) {
  const fmpq *longer = window->radius + (fmpq_cmp(window->radius, window->radius + 1) < 0);
  return (slong)fmpz_bits(fmpq_numref(longer)) - (slong)fmpz_bits(fmpq_denref(longer));
}

static double offset_of(const fmpq_t value, const fmpq_t origin, slong exponent) {
  fmpq_t offset;
  fmpq_init(offset);
  fmpq_sub(offset, value, origin);
  agn_fmpq_scale(offset, -exponent);
  agn_range range = agn_fmpq_range(offset);
  fmpq_clear(offset);
  return fmax(-AGN_FAR, fmin(AGN_FAR, agn_range_middle(range)));
}

/* The power of two by which the frame enlarges, unless that is only a little. */
static slong scale_of(const agn_frame *frame) {
  slong scale = WORD_MIN;
  for (const fmpq *entry = frame->backward; entry < frame->backward + 4; entry++)
    if (!fmpq_is_zero(entry))
      scale = FLINT_MAX(scale, (slong)fmpz_bits(fmpq_numref(entry)) - (slong)fmpz_bits(fmpq_denref(entry)));
  return FLINT_ABS(scale) > 2 ? scale : 0;
}

void agn_canvas_init(agn_canvas *canvas, const agn_map *map, const fmpq *origin, slong exponent,
                     double accuracy) {
  *canvas =
      (agn_canvas){.map = map, .engine = agn_map_acquire(map), .exponent = exponent, .accuracy = accuracy};
  const agn_frame *frame = &canvas->engine->frame;
  for (int axis = 0; axis < 2; axis++) {
    fmpq_init(canvas->origin + axis);
    fmpq_init(canvas->working_origin + axis);
    if (origin) {
      fmpq_set(canvas->origin + axis, origin + axis);
      fmpq_set(canvas->working_origin + axis, origin + axis);
    }
  }
  agn_frame_point_to_working(canvas->working_origin, canvas->working_origin + 1, frame);
  for (int axis = 0; axis < 2; axis++)
    canvas->origin_range[axis] = agn_fmpq_range(canvas->working_origin + axis);
  slong scale = scale_of(frame);
  canvas->local_exponent = exponent - scale;
  for (int i = 0; i < 4; i++)
    canvas->to_upright[i] = offset_of(frame->backward + i, &(fmpq){0, 1}, scale);
}

void agn_canvas_clear(agn_canvas *canvas) {
  for (int axis = 0; axis < 2; axis++) {
    fmpq_clear(canvas->origin + axis);
    fmpq_clear(canvas->working_origin + axis);
  }
  for (size_t i = 0; i < canvas->curves.count; i++) {
    agn_poly2_clear(&canvas->curves.at[i].exact);
    agn_float_poly2_clear(&canvas->curves.at[i].rounded);
  }
  agn_free(canvas->curves.at);
  agn_support_list_clear(&canvas->supports);
  agn_map_release(canvas->map);
}

/* False if the enclosure of a local coordinate is too wide. */
static bool settle(double *out, const agn_canvas *canvas, agn_range local) {
  if (local.lo > AGN_FAR || local.hi < -AGN_FAR) {
    *out = copysign(AGN_FAR, local.lo);
    return true;
  }
  *out = agn_range_middle(local);
  return isfinite(*out) &&
         agn_range_radius(local) <= agn_max(canvas->accuracy, AGN_CANVAS_ROUNDING * fabs(*out));
}

static agn_range local_range(const agn_canvas *canvas, agn_range working, int axis) {
  if (FLINT_ABS(canvas->local_exponent) > TAME_EXPONENT)
    return AGN_WHOLE_LINE;
  agn_range offset = agn_range_sub(working, canvas->origin_range[axis]);
  double scale = ldexp(1, (int)-canvas->local_exponent);
  return agn_range_outward(offset.lo * scale, offset.hi * scale);
}

static bool settle_working(double *out, const agn_canvas *canvas, agn_range working, int axis) {
  return settle(out, canvas, local_range(canvas, working, axis));
}

bool agn_canvas_height_range(agn_range *y, const agn_canvas *canvas, agn_track_id track, double x) {
  bool known = canvas->engine->ops->height_range(canvas->engine, track, x, y);
  *y = known ? local_range(canvas, *y, 1) : AGN_WHOLE_LINE;
  return known;
}

static void localise(mpfi_t value, const agn_canvas *canvas, int axis) {
  mpfi_ptr origin = agn_intervals_new(1, mpfi_get_prec(value));
  agn_interval_set_fmpq(origin, canvas->working_origin + axis);
  mpfi_sub(value, value, origin);
  mpfi_mul_2si(value, value, -canvas->local_exponent);
  agn_intervals_free(origin, 1);
}

agn_xy agn_canvas_point(const agn_canvas *canvas, agn_point_id point) {
  agn_engine *engine = canvas->engine;
  agn_box box = engine->ops->box(engine, point);
  agn_xy out = {0, 0};
  int escape = agn_engine_escape(engine, point);
  out.y = escape * AGN_FAR;
  bool known =
      settle_working(&out.x, canvas, box.x, 0) && (escape || settle_working(&out.y, canvas, box.y, 1));
  for (slong precision = 2 * (slong)AGN_FIRST_PRECISION; !known; precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(2, precision);
    engine->ops->enclose(engine, point, xy, xy + 1);
    localise(xy, canvas, 0);
    localise(xy + 1, canvas, 1);
    known = settle(&out.x, canvas, agn_interval_range(xy)) &&
            (escape || settle(&out.y, canvas, agn_interval_range(xy + 1)));
    agn_intervals_free(xy, 2);
  }
  return out;
}

void agn_canvas_enclose_height(mpfi_t y, const agn_canvas *canvas, agn_track_id track, const fmpq_t x) {
  canvas->engine->ops->height(canvas->engine, track, x, y);
  localise(y, canvas, 1);
}

agn_xy agn_canvas_height(const agn_canvas *canvas, agn_track_id track, const fmpq_t x) {
  agn_range rounded = agn_fmpq_range(x), height;
  agn_xy out = {0, 0};
  if (!settle_working(&out.x, canvas, rounded, 0))
    out.x = offset_of(x, canvas->working_origin, canvas->local_exponent);
  bool known = rounded.lo == rounded.hi && agn_canvas_height_range(&height, canvas, track, rounded.lo) &&
               settle(&out.y, canvas, height);
  for (slong precision = 2 * (slong)AGN_FIRST_PRECISION; !known; precision *= 2) {
    mpfi_ptr y = agn_intervals_new(1, precision);
    agn_canvas_enclose_height(y, canvas, track, x);
    known = settle(&out.y, canvas, agn_interval_range(y));
    agn_intervals_free(y, 1);
  }
  return out;
}

void agn_canvas_to_working(fmpq_t x, const agn_canvas *canvas) {
  agn_fmpq_scale(x, canvas->local_exponent);
  fmpq_add(x, x, canvas->working_origin);
}

static void make_local(agn_poly2 *out, const agn_poly2 *f, const agn_canvas *canvas) {
  const fmpq zero = {0, 1}, *origin = canvas->working_origin;
  fmpq unit = {1, 1};
  agn_fmpq_scale(&unit, canvas->local_exponent);
  agn_poly2_substitute(out, f, (const fmpq[]){unit, zero, origin[0]}, (const fmpq[]){zero, unit, origin[1]},
                       canvas->engine->field);
  fmpq_clear(&unit);
}

uint32_t agn_canvas_curve(agn_canvas *canvas, agn_track_id track) {
  uint32_t number = agn_support_number(&canvas->supports, canvas->engine, track);
  if (number == canvas->curves.count) {
    agn_local_curve *curve = AGN_PUSH(canvas->curves);
    curve->exact = (agn_poly2){0};
    make_local(&curve->exact, canvas->supports.polynomials.at + number, canvas);
    agn_float_poly2_init(&curve->rounded, &curve->exact, canvas->engine->field);
  }
  return number;
}

agn_xy agn_canvas_vertex(const agn_canvas *canvas, size_t vertex) {
  const agn_map *map = canvas->map;
  agn_point_id point = agn_map_vertex(map, vertex).point;
  return agn_canvas_upright(canvas, agn_canvas_point(canvas, point));
}

double agn_canvas_coordinate(const agn_canvas *canvas, const fmpq_t value, int axis) {
  return offset_of(value, canvas->origin + axis, canvas->exponent);
}

agn_box agn_canvas_window(const agn_canvas *canvas, const agn_window *window) {
  double ends[4];
  fmpq_t end;
  fmpq_init(end);
  for (int i = 0; i < 4; i++) {
    (i % 2 ? fmpq_add : fmpq_sub)(end, window->centre + i / 2, window->radius + i / 2);
    ends[i] = agn_canvas_coordinate(canvas, end, i / 2);
  }
  fmpq_clear(end);
  return (agn_box){{ends[0], ends[1]}, {ends[2], ends[3]}};
}

agn_box agn_canvas_box_around(const agn_canvas *canvas, agn_box upright) {
  const double *m = canvas->to_upright;
  double determinant = m[0] * m[3] - m[1] * m[2];
  agn_box box = AGN_EMPTY_BOX;
  for (int corner = 0; corner < 4; corner++) {
    double x = corner & 1 ? upright.x.hi : upright.x.lo, y = corner & 2 ? upright.y.hi : upright.y.lo;
    box =
        agn_box_with(box, (agn_xy){(m[3] * x - m[1] * y) / determinant, (m[0] * y - m[2] * x) / determinant});
  }
  double across = (box.x.hi - box.x.lo) / 16, up = (box.y.hi - box.y.lo) / 16;
  return (agn_box){{box.x.lo - across, box.x.hi + across}, {box.y.lo - up, box.y.hi + up}};
}

/* The larger singular value of the matrix. */
double agn_canvas_stretch(const agn_canvas *canvas) {
  const double *m = canvas->to_upright;
  return (hypot(m[0] + m[3], m[1] - m[2]) + hypot(m[0] - m[3], m[1] + m[2])) / 2;
}
