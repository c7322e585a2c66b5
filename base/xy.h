/* A point of doubles. */
#ifndef AGN_BASE_XY_H
#define AGN_BASE_XY_H

typedef struct {
  double x, y;
} agn_xy;

#endif
