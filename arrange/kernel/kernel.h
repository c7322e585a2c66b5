/* The layout of the public kernel's objects. Whatever narrows a number works on a copy of it, and all
 * topology comes from curve/ and pair/. */
#ifndef AGN_ARRANGE_KERNEL_KERNEL_H
#define AGN_ARRANGE_KERNEL_KERNEL_H

#include "agnesi/kernel.h"
#include "curve/points/site.h"
#include "scene/scene.h"

/* The kernel computes over Q. An irrational curve lies on its norm, and its sign picks out its own points. */
struct agn_polynomial {
  agn_poly2 f;
  const agn_field *field; /* owned */
};

enum { AGN_MAX_NORM_DEGREE = 48 };

/* An irreducible, normalised curve, which its arcs and points share. Vertical lines have no analysis. */
typedef struct {
  agn_polynomial polynomial;
  agn_curve curve;
  atomic_size_t owners;
} agn_carrier;

/* One of a curve's points over an abscissa. */
typedef struct {
  agn_carrier *carrier;
  int column, rank;
} agn_level;

/* A root of a square-free polynomial; or, if it has an `x`, the height of a point over that. */
struct agn_number {
  agn_real real;
  agn_number *x;
  agn_level on[2];             /* the second carrier may be NULL */
  _Atomic(agn_real *) minimal; /* the same with its minimal polynomial, also of a rational; made on demand */
  atomic_size_t owners;
};

struct agn_plane_point {
  agn_number *x, *y;
  atomic_size_t owners;
};

/* With neither x nor a point, `escape` is the sign of an infinite x; with x alone, of an infinite y. */
typedef struct {
  agn_number *x;
  agn_plane_point *point;
  int escape;
} agn_x_end;

struct agn_x_arc {
  agn_x_arc_kind kind;
  agn_carrier *carrier; /* NULL for a point */
  size_t branch;        /* how many points of the carrier lie below, anywhere between a graph's ends */
  agn_x_end ends[2];
};

typedef AGN_ARRAY(agn_number *) agn_number_list;
typedef AGN_ARRAY(agn_plane_point *) agn_point_list;
typedef AGN_ARRAY(agn_x_arc *) agn_x_arc_list;

/* number.c */

agn_number *agn_number_of_fmpq(const fmpq_t value);
agn_number *agn_number_of_element(const fmpz_poly_t element, const fmpz_t denominator,
                                  const agn_field *field);
agn_number *agn_number_of_real(const agn_real *value);
/* It keeps a share of what it is given. */
agn_number *agn_number_of_height(const agn_number *x, agn_level first, agn_level second);
const agn_real *agn_number_minimal(const agn_number *a);
/* A copy to narrow, for the caller to free. */
agn_real *agn_number_real(const agn_number *a);
void agn_number_enclose(mpfi_t out, const agn_number *a);
/* The real roots of a nonzero polynomial, ascending; over Q with disjoint intervals. The array is never NULL.
 */
agn_number_list agn_number_roots(const fmpz_poly_t p, const agn_field *field);
/* A rational between a < b; NULL is infinite. */
void agn_number_between(fmpq_t out, const agn_number *a, const agn_number *b);

/* point.c */

int agn_point_sign_of(const agn_poly2 *f, const agn_field *field, const agn_plane_point *p);
/* Drops the points from `first` on at which f does not vanish. */
void agn_points_keep_zeros(agn_point_list *points, size_t first, const agn_poly2 *f, const agn_field *field);
agn_plane_point *agn_point_at_level(const agn_number *x, agn_level first, agn_level second);
/* The order of p and a curve's point over the same abscissa. */
int agn_point_compare_level(const agn_plane_point *p, agn_level level);
/* Sorts them, and drops repeats. */
void agn_points_sort(agn_point_list *points);

/* arc.c */

/* These borrow what they are given, and agn_x_arc_new keeps copies. */
static inline agn_x_end agn_end_at(const agn_plane_point *p) {
  return (agn_x_end){p->x, (agn_plane_point *)p, 0};
}

agn_x_arc *agn_x_arc_new(const agn_x_arc *like, agn_x_end start, agn_x_end end);
int agn_x_ends_compare(agn_x_end a, agn_x_end b);
/* Whether p is on the arc, and no end. */
bool agn_x_arc_passes(const agn_x_arc *arc, const agn_plane_point *p);

/* carrier.c */

/* Analyses an irreducible curve. */
agn_carrier *agn_carrier_new(const agn_poly2 *f);
typedef AGN_ARRAY(agn_carrier *) agn_carrier_list;
/* Appends those of the irreducible factors of f's norm. */
bool agn_carriers_of(agn_carrier_list *out, const agn_poly2 *f, const agn_field *field, agn_error *error);
void agn_carriers_clear(agn_carrier_list *carriers);
/* Both take NULL. */
agn_carrier *agn_carrier_copy(agn_carrier *carrier);
void agn_carrier_free(agn_carrier *carrier);
bool agn_carriers_equal(const agn_carrier *a, const agn_carrier *b);
/* The column of a carrier that is not vertical. */
int agn_carrier_column(const agn_carrier *carrier, const agn_number *x);
/* Appends its arcs between critical abscissae, and its points over those. */
void agn_carrier_branches(agn_x_arc_list *arcs, agn_point_list *points, agn_carrier *carrier);
/* Appends the common points, in order; none if the two are equal. */
void agn_carriers_meet(agn_point_list *out, agn_carrier *a, agn_carrier *b);

#endif
