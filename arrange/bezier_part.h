/* A part of a Bezier curve in balls: x(t) and y(t), and the parameters at which it starts and stops. */
#ifndef AGN_ARRANGE_BEZIER_PART_H
#define AGN_ARRANGE_BEZIER_PART_H

#include "number/bounded/arb_interval.h"

/* The balls narrow to points as the precision grows. */
typedef struct agn_bezier_part {
  arb_poly_struct at[2];
  arb_struct ends[2];
  slong precision;
} agn_bezier_part;

static inline void agn_bezier_part_init(agn_bezier_part *part, slong precision) {
  for (int i = 0; i < 2; i++) {
    arb_poly_init(part->at + i);
    arb_init(part->ends + i);
  }
  part->precision = precision;
}

static inline void agn_bezier_part_clear(agn_bezier_part *part) {
  for (int i = 0; i < 2; i++) {
    arb_poly_clear(part->at + i);
    arb_clear(part->ends + i);
  }
}

#endif
