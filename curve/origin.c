#include "curve/origin.h"

#include <string.h>

/* A curve is near a point within so many of its radii. */
static const double NEAR = 3;

static double coefficient(const agn_float_poly2 *f, int i, int j) {
  return j < f->rows && i < f->width ? f->at[j * f->width + i] : 0;
}

/* The translation that leaves least of the second highest form, by least squares. Damping settles a direction
 * that the highest form does not see. */
static bool find_centre(double *centre, const agn_float_poly2 *f) {
  double xx = 0, xy = 0, yy = 0, along_x = 0, along_y = 0, scale = 0;
  for (int j = 0; j <= f->degree; j++)
    scale = fmax(scale, fabs(coefficient(f, f->degree - j, j)));
  for (int j = 0, i = f->degree - 1; i >= 0; j++, i--) {
    double dx = (i + 1) * coefficient(f, i + 1, j) / scale, dy = (j + 1) * coefficient(f, i, j + 1) / scale;
    double rest = coefficient(f, i, j) / scale;
    xx += dx * dx, xy += dx * dy, yy += dy * dy;
    along_x -= dx * rest, along_y -= dy * rest;
  }
  if (xx * yy - xy * xy < 0x1p-40)
    xx += 0x1p-30, yy += 0x1p-30;
  centre[0] = f->origin[0] + (yy * along_x - xy * along_y) / (xx * yy - xy * xy);
  centre[1] = f->origin[1] + (xx * along_y - xy * along_x) / (xx * yy - xy * xy);
  return isfinite(centre[0]) && isfinite(centre[1]);
}

/* The distance from its origin at which the curve's highest form takes over. */
static double radius_of(const agn_float_poly2 *f) {
  double radius = 0, top = 0;
  for (int k = f->degree; k >= 0; k--) {
    double size = 0;
    for (int j = 0; j <= k; j++)
      size += fabs(coefficient(f, k - j, j));
    top = k == f->degree ? size : top;
    radius = k == f->degree ? 0 : fmax(radius, pow(size / top, 1.0 / (f->degree - k)));
  }
  return radius;
}

/* At the centre of a curve that is far for its size, the terms cancel. */
static bool cancels_at(const agn_float_poly2 *f, const double *point) {
  double value = 0, size = 0;
  for (int j = f->rows - 1; j >= 0; j--) {
    double row = 0, row_size = 0;
    for (int i = f->width - 1; i >= 0; i--) {
      row = row * point[0] + coefficient(f, i, j);
      row_size = row_size * fabs(point[0]) + fabs(coefficient(f, i, j));
    }
    value = value * point[1] + row;
    size = size * fabs(point[1]) + row_size;
  }
  return fabs(value) < ldexp(size, -3 * AGN_MIN(f->degree, 12));
}

static double distance(const double *a, const double *b) {
  return fmax(fabs(a[0] - b[0]), fabs(a[1] - b[1]));
}

/* A recent origin near the centre, or else a new one. */
static const double *origin_near(agn_origins *known, const double *centre, double radius) {
  const double *best = NULL;
  for (size_t k = 0; k < AGN_MIN(known->count, AGN_RECENT_ORIGINS); k++)
    if (distance(known->at[k], centre) <= (best ? distance(best, centre) : NEAR * radius))
      best = known->at[k];
  return best ? best : memcpy(known->at[known->count++ % AGN_RECENT_ORIGINS], centre, sizeof *known->at);
}

void agn_curve_choose_origin(agn_curve *curve, agn_origins *known) {
  agn_float_poly2 *f = &curve->approximation, moved;
  double centre[2];
  if (f->degree < 2 || !find_centre(centre, f) || !cancels_at(f, centre))
    return;
  agn_float_poly2_init_about(&moved, &curve->f, curve->field, centre);
  double radius = radius_of(&moved);
  agn_float_poly2_clear(&moved);
  if (!(distance(centre, f->origin) > NEAR * radius))
    return;
  // A short origin keeps the exact translations short.
  for (int k = 0; k < 2 && radius > 0x1p-50 * distance(centre, f->origin); k++)
    centre[k] = ldexp(nearbyint(ldexp(centre[k], 2 - ilogb(radius))), ilogb(radius) - 2);
  agn_float_poly2_clear(f);
  agn_float_poly2_init_about(f, &curve->f, curve->field, origin_near(known, centre, radius));
  f->radius = radius;
}
