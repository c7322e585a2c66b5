/* A Bezier curve of degree 1 to 3 in doubles, with one bound on all errors (docs/outlines.md). */
#ifndef AGN_ARRANGE_OUTLINE_SKETCH_H
#define AGN_ARRANGE_OUTLINE_SKETCH_H

#include "number/bounded/ball.h"

/* The first index is the axis. `steps` are the differences of the control points, and so the control points
 * of the velocity over the degree. */
typedef struct {
  double origin[2], at[2][4], steps[2][3]; /* `at` counts from the origin */
  double size;                             /* bounds every |at| */
  double error;                            /* of each blossom of `at`; twice it, of `steps` */
  int degree;
  bool rests[2]; /* the first, or the last, step is exactly zero */
} agn_sketch;

/* The parameters from one to a later one, each known to lie in its range. x(t) is strictly monotone between
 * them, and `heading` is 1 if it rises. */
typedef struct {
  agn_range from, to;
  int heading;
} agn_run_of_x;

/* The blossom of a polynomial in Bernstein form at b, `times` times, and at a otherwise. */
static inline double agn_blossom(const double *c, int degree, double a, double b, int times) {
  if (!degree)
    return c[0];
  double t = times > 0 ? b : a, p = c[0] + t * (c[1] - c[0]);
  if (degree == 1)
    return p;
  double q = c[1] + t * (c[2] - c[1]), r = degree == 2 ? 0 : c[2] + t * (c[3] - c[2]);
  t = times > 1 ? b : a;
  p += t * (q - p);
  if (degree == 2)
    return p;
  q += t * (r - q);
  return p + (times > 2 ? b : a) * (q - p);
}

/* `points` holds x and y of each control point. False if they are out of range. */
bool agn_sketch_init(agn_sketch *out, const agn_ball *points, int degree, const bool rests[2]);
/* Cuts the curve where x turns back, and returns the number of runs: 0 if doubles cannot prove them, or
 * cannot rule out a cusp there. */
int agn_sketch_runs(agn_run_of_x out[3], const agn_sketch *s);

/* These hold for all of a range of parameters. The velocity is divided by the degree. */
agn_ball agn_sketch_velocity(const agn_sketch *s, int axis, agn_range t);
agn_range agn_sketch_coordinate(const agn_sketch *s, int axis, agn_range t);
/* The same, better for a long range. */
agn_range agn_sketch_extent(const agn_sketch *s, int axis, agn_range t);
/* Holds each parameter of the run whose abscissa is in x. */
agn_range agn_sketch_parameter(const agn_sketch *s, const agn_run_of_x *run, agn_range x);
/* A polynomial of the whole curve at a point, up to a factor that is the same at all points. `degree` is that
 * of the polynomial, and may be below the sketch's. */
agn_ball agn_sketch_implicit(const agn_sketch *s, int degree, const double point[2]);

/* The parameters of a common point on two curves. */
typedef struct {
  agn_range t[2];
} agn_junction;

enum { AGN_MAX_JUNCTIONS = 16 };

typedef struct {
  agn_junction at[AGN_MAX_JUNCTIONS];
  int count;
} agn_junctions;

/* crossing.c: `list` starts with the ends that the curves share. It is left with all other common points of
 * the runs, in no order. False unless they prove to be crossings at an angle, strictly inside both runs. Two
 * runs of one curve have the same sketch. */
bool agn_sketches_cross(agn_junctions *list, const agn_sketch *const sketches[2],
                        const agn_run_of_x *const runs[2]);

#endif
