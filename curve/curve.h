/* The topology of one square-free curve without a vertical line, in the coordinates given.
 *
 * Its critical abscissae, the real roots of res(f, f_y), cut the plane into columns: column 2s is the open
 * strip left of critical abscissa s, and column 2s + 1 is the vertical line there. A node is a real point
 * with f_y = 0. The rest of the curve falls into branches: x-monotone, from node to node or to infinity.
 * Branches and nodes are both places; the points of a column are ranked from below.
 *
 * Each entry of `critical` has at most one node or one escape, which is the end (x, -infinity) or
 * (x, +infinity) of a vertical asymptote. A line with several is listed once for each, from below, with
 * strips of no width in between. So a branch ends at entries first - 1 and last, where those exist, and that
 * end is asymptotic if the entry has an `escape`. An escape has a place as a node does, but no column lists
 * it or the branches that end in it.
 *
 * An analysed curve is only read, so threads may share it. */
#ifndef AGN_CURVE_CURVE_H
#define AGN_CURVE_CURVE_H

#include "curve/common.h"
#include "number/bounded/float_poly.h"
#include "number/poly/poly2.h"
#include "number/roots/real.h"

/* A method's analysis fills the first group; agn_curve_analyse completes what it leaves. */
typedef struct {
  agn_real *exact; /* owned; after agn_curve_filtered it may be NULL, and `x` isolates the abscissa */
  int points;      /* the distinct real points of the fibre */
  int node;        /* the rank of the node among them; -1 if this entry has none */
  int escape;      /* -1 or 1 for the bottom or the top of an asymptote, and otherwise 0 */
  int drop;        /* how many leading coefficients in y vanish here */
  int milnor;      /* 0 unless the node is singular; then its Milnor number, or just 1 if `is_crowded` */
  bool is_crowded; /* the line has other multiple roots, which may be complex or infinite */

  int lower; /* how many entries of this line lie under this one; the lowest has the line's `common` */
  int before,
      after; /* the branches that reach the node or the escape from the left, and leave it to the right */
  agn_range x;
  agn_range *heights; /* of all the points; neighbours may overlap */
  agn_common *common; /* gcd(f, f_y) on the fibre, or NULL */
} agn_critical;

typedef struct {
  int first, last; /* the strips that it crosses */
} agn_branch;

typedef struct {
  const agn_field *field;
  bool refuses_horizontal_lines; /* set before the analysis: keeps a rare obstacle that frames of format-1
                                    maps rest on */
  agn_poly2 f, fy;
  agn_float_poly2 approximation;
  AGN_ARRAY(agn_critical) critical; /* ascending */
  AGN_ARRAY(int) arcs;              /* per strip, how many branches cross it */
  /* Derived from those: */
  AGN_ARRAY(agn_branch) branches;
  agn_ids places;       /* of every column, by rank */
  agn_ids column_start; /* into `places`, with one more at the end */
} agn_curve;

#define AGN_NOT_Y_REGULAR "a curve has a vertical asymptote or contains a vertical line"

/* Fills `critical` and `arcs`; false if the run stops, as it does at an obstacle. */
typedef bool (*agn_curve_method)(agn_curve *curve, agn_run *run);

/* For any degree and position. It takes shortcuts in doubles if the run's options allow them. */
bool agn_curve_general(agn_curve *curve, agn_run *run);

/* Copies f, which is square-free, not constant, and has no factor in x alone. The field outlives the curve.
 */
void agn_curve_init(agn_curve *curve, const agn_poly2 *f, const agn_field *field);
void agn_curve_clear(agn_curve *curve);
/* Runs the method, and links the branches. */
bool agn_curve_analyse(agn_curve *curve, agn_curve_method method, agn_run *run);
/* Appends a critical abscissa with a copy of x, and no node. */
agn_critical *agn_curve_add_critical(agn_curve *curve, const agn_real *x);

/* Branch b is place b, and the node over critical abscissa s is place branches.count + s. */
static inline uint32_t agn_curve_node_place(const agn_curve *curve, size_t critical) {
  return (uint32_t)(curve->branches.count + critical);
}

static inline bool agn_curve_place_is_node(const agn_curve *curve, uint32_t place) {
  return place >= curve->branches.count;
}

static inline int agn_curve_column_size(const agn_curve *curve, int column) {
  return (int)(curve->column_start.at[column + 1] - curve->column_start.at[column]);
}

static inline uint32_t agn_curve_place(const agn_curve *curve, int column, int rank) {
  return curve->places.at[curve->column_start.at[column] + (uint32_t)rank];
}

/* The degree of a column's fibres. */
static inline slong agn_curve_fibre_degree(const agn_curve *curve, int column) {
  return curve->f.rows - 1 - (column % 2 ? curve->critical.at[column / 2].drop : 0);
}

/* The rank of a place in a column that it meets; a branch meets the columns of its ends too. An escape has
 * rank -1 or the column's size. */
int agn_curve_rank(const agn_curve *curve, int column, uint32_t place);

/* A copy of a critical abscissa, for the caller to free. */
agn_real *agn_curve_critical_x(const agn_curve *curve, size_t critical);
int agn_curve_column(const agn_curve *curve, agn_real *x);
/* The column of a strip that holds all of x, or -1. */
int agn_curve_column_of_range(const agn_curve *curve, agn_range x);

/* The square-free part of a column's fibre over x; false if the precision does not suffice. Clear it anyway.
 */
bool agn_curve_fibre(agn_fibre *out, const agn_curve *curve, int column, agn_real *x, slong precision);
/* Encloses the points of a column over x, ascending and disjoint, at the precision of `heights`. False if
 * that precision does not suffice. */
bool agn_curve_lift(mpfi_ptr heights, const agn_curve *curve, int column, agn_real *x);
/* The same in doubles, for every abscissa of the column that lies in x. Neighbours may overlap. */
bool agn_curve_lift_range(agn_range *heights, const agn_curve *curve, int column, agn_range x);
/* Encloses one point of a column, to about the precision of `out` if the fibre is well conditioned. */
void agn_curve_height(mpfi_t out, const agn_curve *curve, int column, int rank, agn_real *x);

#endif
