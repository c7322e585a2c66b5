#include "number/roots/eliminant.h"

#include "number/elimination/projection.h"
#include "number/roots/minimal.h"

void agn_eliminant(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, agn_axis axis,
                   const agn_field *field) {
  agn_poly2 turned[2] = {{0}, {0}};
  if (axis == AGN_AXIS_Y) {
    agn_poly2_transpose(turned, f, field);
    agn_poly2_transpose(turned + 1, g, field);
    f = turned, g = turned + 1;
  }
  agn_squarefree_resultant(out, f, g, field, NULL);
  agn_poly_norm(out, out, field);
  agn_poly2_clear(turned);
  agn_poly2_clear(turned + 1);
}
