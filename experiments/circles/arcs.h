/* The inputs of the curved kernel paper, and two geometries that take them exactly. */
#ifndef EXPERIMENTS_CIRCLES_ARCS_H
#define EXPERIMENTS_CIRCLES_ARCS_H

#include "experiments/circles/numbers.h"
#include "sweep/layout.h"

/* Numbers below 2^24. */
typedef struct {
  slong x, y, r;
} exp_circle;

/* Where another circle crosses an arc's own: the first or the second crossing, by x and then y. */
typedef struct {
  uint32_t circle;
  bool is_second;
} exp_cut;

/* Arc i lies on circle i, and runs anticlockwise from cuts[2 i] to cuts[2 i + 1]. The circles all differ. */
typedef struct {
  size_t count;
  AGN_ARRAY(exp_circle) circles;
  AGN_ARRAY(exp_cut) cuts; /* empty if all are whole circles */
} exp_arcs;

/* The corner grids leave out the circles at the cells' centres. */
typedef enum {
  EXP_RFC,
  EXP_G,
  EXP_G_CORNERS,
  EXP_PG,
  EXP_PG_CORNERS,
  EXP_RMA,
  EXP_RNMA,
  EXP_NUM_INPUTS
} exp_input;

/* arcs.c */

exp_arcs exp_arcs_draw(exp_input input, size_t n, uint64_t seed);
void exp_arcs_clear(exp_arcs *arcs);
/* All the circles as a scene, for agn_free. */
char *exp_circles_text(const exp_arcs *arcs);
/* The arcs as a scene, in which their ends are rounded to integers. */
char *exp_arcs_text(const exp_arcs *arcs);
/* Fills the empty `out` from the two halves of every circle, which `circles` holds with its number as the
 * item. */
void exp_arcs_lay_out(agn_layout *out, const exp_arcs *arcs, const agn_layout *circles,
                      const agn_geometry_ops *ops, void *geometry);

/* kernel.c: the paper's own geometry, on one of its number types. */

typedef struct exp_kernel exp_kernel;
extern const agn_geometry_ops exp_kernel_geometry;

/* Appends the halves of the circles to `out`. The arcs outlive it. */
exp_kernel *exp_kernel_new(const exp_arcs *arcs, const exp_number_type *type, agn_layout *out);
void exp_kernel_free(exp_kernel *kernel);

#endif
