#include "arrange/perturb/bounds.h"

#include <float.h>
#include <math.h>

static double up(double value) {
  return nextafter(value, INFINITY);
}

agn_resolution agn_resolution_from(double size, double xi, double eta, double separation) {
  double square = size * size, apart = separation * separation * eta * eta;
  double tangency_error = 5 * DBL_EPSILON * 12 * square,
         vertex_error = 5 * DBL_EPSILON * (32 * square + apart);
  double centre_error = 7 * DBL_EPSILON * (8 * square + xi * xi), tangency = up(sqrt(2 * tangency_error));
  agn_resolution out = {.size = size,
                        .xi = xi,
                        .eta = eta,
                        .tangency_margin = tangency_error,
                        .vertex_margin = apart + vertex_error,
                        .centre_margin = xi * xi + centre_error,
                        .epsilon = {tangency, tangency, up(separation * eta + sqrt(2 * vertex_error)),
                                    up(xi + sqrt(2 * centre_error))}};
  for (int type = 0; type < 4; type++)
    out.resolution = fmax(out.resolution, out.epsilon[type]);
  return out;
}

/* One end of the interval for a coordinate, with every operand at its largest and every difference a sum.
 * Each inexact operation steps to the next double towards `end`. */
static double worst_coordinate(double size, double chi, double end) {
  double square = nextafter(size * size, end), ratio = nextafter(square * chi, end);
  double s = nextafter(ratio + 0.5, end);
  double t = nextafter(sqrt(nextafter(ratio + nextafter(s * s, end), end)), end);
  return nextafter(nextafter(size + nextafter(s * 2 * size, end), end) + nextafter(t * 2 * size, end), end);
}

double agn_published_eta(double size, double xi) {
  double chi = up(1 / (xi * xi));
  return up(sqrt(2) * (worst_coordinate(size, chi, INFINITY) - worst_coordinate(size, chi, 0)));
}

agn_resolution agn_resolution_for(double size, agn_perturb_bounds bounds, double separation) {
  double proved_eta = 0x1p-24 * size;
  if (bounds != AGN_BOUNDS_PAPER)
    return agn_resolution_from(size, 6 * proved_eta, proved_eta, separation);
  // The paper's example, scaled: there M is 1000, and xi is the root of 1/1000.
  double xi = size / 1000 * sqrt(0.001);
  agn_resolution out =
      agn_resolution_from(size, xi, fmax(3 * proved_eta, agn_published_eta(size, xi)), separation);
  out.eta = proved_eta;
  return out;
}

double agn_move_bound(double resolution, double density, double largest_radius) {
  return up(sqrt(2 * density * resolution * ((12 + 4 * density) * largest_radius + resolution)));
}

/* Every tight bound goes with the root of the unit roundoff u. The published eta goes with u / xi^2, so xi
 * and eta keep their ratio if both go with the cube root; the other terms then shrink faster. */
double agn_resolution_at(double resolution, agn_perturb_bounds bounds, unsigned precision) {
  return resolution * exp2(((double)DBL_MANT_DIG - precision) / (bounds == AGN_BOUNDS_PAPER ? 3 : 2));
}
