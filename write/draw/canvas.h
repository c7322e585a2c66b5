/* Doubles for a part of the plane of any size and at any distance.
 *
 * A canvas measures from an exact origin, in units of a power of two. Its "local" coordinates run along the
 * engine's working axes, and its "upright" ones along the user's. It holds the map's engine while it lives.
 */
#ifndef AGN_WRITE_DRAW_CANVAS_H
#define AGN_WRITE_DRAW_CANVAS_H

#include "arrange/pieces.h"
#include "base/xy.h"
#include "number/bounded/float_poly.h"
#include "number/bounded/interval.h"

/* Coordinates are held within this size. */
#define AGN_FAR 1e100
/* Beside the canvas's absolute accuracy, each coordinate may be off by this part of itself. */
#define AGN_CANVAS_ROUNDING 0x1p-48

typedef AGN_ARRAY(agn_xy) agn_polyline;

/* A rectangle in the user's coordinates; index 0 is x and 1 is y. */
typedef struct {
  fmpq centre[2], radius[2];
} agn_window;

void agn_window_init(agn_window *window);
void agn_window_clear(agn_window *window);
void agn_window_set(agn_window *out, const agn_window *window);
/* The unit, as a power of two, in which its longer radius is near 1. */
slong agn_window_exponent(const agn_window *window);

/* A support in local coordinates. */
typedef struct {
  agn_poly2 exact;
  agn_float_poly2 rounded;
} agn_local_curve;

typedef struct {
  const agn_map *map;
  agn_engine *engine;
  agn_run *run; /* or NULL; once it stops, tracing gives nonsense */
  fmpq origin[2], working_origin[2];
  agn_range origin_range[2];      /* of working_origin */
  slong exponent, local_exponent; /* of the upright and the local unit, which are about as long */
  double accuracy;
  double to_upright[4];
  agn_support_list supports;
  AGN_ARRAY(agn_local_curve) curves; /* as `supports` numbers them */
} agn_canvas;

/* `origin` holds the user's x and y, or is NULL for theirs. */
void agn_canvas_init(agn_canvas *canvas, const agn_map *map, const fmpq *origin, slong exponent,
                     double accuracy);
void agn_canvas_clear(agn_canvas *canvas);

/* Local coordinates: of a finite point, and of a track's point over a working abscissa inside its range. */
agn_xy agn_canvas_point(const agn_canvas *canvas, agn_point_id point);
agn_xy agn_canvas_height(const agn_canvas *canvas, agn_track_id track, const fmpq_t x);
/* Encloses the local y of that point. */
void agn_canvas_enclose_height(mpfi_t y, const agn_canvas *canvas, agn_track_id track, const fmpq_t x);
/* The same in doubles, if they suffice. */
bool agn_canvas_height_range(agn_range *y, const agn_canvas *canvas, agn_track_id track, double x);
/* From a local abscissa to the working one, in place. */
void agn_canvas_to_working(fmpq_t x, const agn_canvas *canvas);
/* The index in `curves` of a track's support. */
uint32_t agn_canvas_curve(agn_canvas *canvas, agn_track_id track);

static inline agn_xy agn_canvas_upright(const agn_canvas *canvas, agn_xy local) {
  const double *m = canvas->to_upright;
  return (agn_xy){m[0] * local.x + m[1] * local.y, m[2] * local.x + m[3] * local.y};
}

/* Upright coordinates: of a vertex of the user's map, of an exact point, and of a window. */
agn_xy agn_canvas_vertex(const agn_canvas *canvas, size_t vertex);
double agn_canvas_coordinate(const agn_canvas *canvas, const fmpq_t value, int axis);
agn_box agn_canvas_window(const agn_canvas *canvas, const agn_window *window);
/* The local box that holds an upright one with a margin. */
agn_box agn_canvas_box_around(const agn_canvas *canvas, agn_box upright);
/* No local length grows by more than this factor when it is made upright. */
double agn_canvas_stretch(const agn_canvas *canvas);

static inline agn_box agn_box_with(agn_box box, agn_xy p) {
  return (agn_box){{agn_min(box.x.lo, p.x), agn_max(box.x.hi, p.x)},
                   {agn_min(box.y.lo, p.y), agn_max(box.y.hi, p.y)}};
}

static inline bool agn_box_holds(agn_box box, agn_xy p) {
  return box.x.lo <= p.x && p.x <= box.x.hi && box.y.lo <= p.y && p.y <= box.y.hi;
}

static inline double agn_box_size(agn_box box) {
  return agn_max(box.x.hi - box.x.lo, box.y.hi - box.y.lo);
}

static inline agn_box agn_box_grown(agn_box box, double margin) {
  return (agn_box){{box.x.lo - margin, box.x.hi + margin}, {box.y.lo - margin, box.y.hi + margin}};
}

#define AGN_EMPTY_BOX ((agn_box){{INFINITY, -INFINITY}, {INFINITY, -INFINITY}})

#endif
