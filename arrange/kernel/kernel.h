/* The layout of the public kernel's objects. Whatever narrows a number works on a copy of it. */
#ifndef AGN_ARRANGE_KERNEL_KERNEL_H
#define AGN_ARRANGE_KERNEL_KERNEL_H

#include "agnesi/kernel.h"
#include "number/roots/real.h"
#include "scene/scene.h"

struct agn_polynomial {
  agn_poly2 f;
};

/* `real.poly` is the minimal polynomial, also of a rational. */
struct agn_number {
  agn_real real;
  atomic_size_t owners;
};

struct agn_plane_point {
  agn_number *x, *y;
  agn_poly2 column;     /* over x it is square-free, and y is its only root in y's interval */
  agn_poly2 parents[2]; /* curves that it was found on, reduced over x; or zero */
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
  agn_polynomial support; /* normalised */
  size_t branch;          /* how many points of the support lie below, anywhere between a graph's ends */
  agn_x_end ends[2];
};

typedef AGN_ARRAY(agn_number *) agn_number_list;
typedef AGN_ARRAY(agn_plane_point *) agn_point_list;
typedef AGN_ARRAY(agn_x_arc *) agn_x_arc_list;

/* number.c */

agn_number *agn_number_of_fmpq(const fmpq_t value);
/* The real roots of a nonzero polynomial, ascending, with disjoint intervals. The array is never NULL. */
agn_number_list agn_number_roots(const fmpz_poly_t p);
int agn_number_sign_of(const fmpz_poly_t p, const agn_number *a);
int agn_number_compare_fmpq(const agn_number *a, const fmpq_t value);
/* A rational between a < b; NULL is infinite. */
void agn_number_between(fmpq_t out, const agn_number *a, const agn_number *b);
/* A rational left (direction -1) or right of x, nearer than any other root of the nonzero `avoid`. */
void agn_number_beside(fmpq_t out, const agn_number *x, int direction, const fmpz_poly_t avoid);

/* column.c: polynomials in y over Q(x), each known up to a positive factor. Outputs may alias inputs. */

/* Drops the leading rows that vanish at x, and the common factor of the others. */
void agn_column_reduce(agn_poly2 *out, const agn_poly2 *f, const agn_number *x);

typedef enum { AGN_QUOTIENT, AGN_REMAINDER } agn_division;

/* g is not zero, and its last row does not vanish at x. The result is reduced. */
void agn_column_divide(agn_poly2 *out, agn_division wanted, const agn_poly2 *f, const agn_poly2 *g,
                       const agn_number *x);
/* These two take any polynomials, and may change the sign. */
void agn_column_gcd(agn_poly2 *out, const agn_poly2 *f, const agn_poly2 *g, const agn_number *x);
void agn_column_squarefree(agn_poly2 *out, const agn_poly2 *f, const agn_number *x);
/* Whether y is a root of a square-free column that has no other in y's interval. */
bool agn_column_has_root(const agn_poly2 *column, const agn_number *x, const agn_number *y);
/* A positive multiple of f(x, y) as a polynomial in x. */
void agn_poly2_at_height(fmpz_poly_t out, const agn_poly2 *f, const fmpq_t y);

/* point.c */

int agn_point_sign_of(const agn_poly2 *f, const agn_plane_point *p);
agn_plane_point *agn_point_of_fmpq(const fmpq_t x, const fmpq_t y);
/* Appends the points of f over x, from below; f does not vanish all along there. */
void agn_points_over(agn_point_list *out, const agn_poly2 *f, const agn_number *x);
/* Appends the real common zeros, in order. False if there is a common factor. */
bool agn_common_points(agn_point_list *out, const agn_poly2 *f, const agn_poly2 *g);
/* The resultant with respect to y, or to x, of any two nonzero polynomials. */
void agn_eliminate(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, bool y);

/* arc.c */

/* These borrow what they are given, and agn_x_arc_new keeps copies. */
static inline agn_x_end agn_end_at(const agn_plane_point *p) {
  return (agn_x_end){p->x, (agn_plane_point *)p, 0};
}

agn_x_arc *agn_x_arc_new(const agn_x_arc *like, agn_x_end start, agn_x_end end);
int agn_x_ends_compare(agn_x_end a, agn_x_end b);
/* Whether p is on the arc, and no end. */
bool agn_x_arc_passes(const agn_x_arc *arc, const agn_plane_point *p);

/* branches.c: appends the arcs of an irreducible, normalised curve, and its points over critical abscissae.
 */
void agn_curve_branches(agn_x_arc_list *arcs, agn_point_list *points, const agn_poly2 *f);

#endif
