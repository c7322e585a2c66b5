/* Points with algebraic coordinates: their order, and signs at them. */
#include "arrange/kernel/kernel.h"
#include "base/run/host.h"
#include "base/sort.h"
#include "number/bounded/interval.h"

agn_plane_point *agn_plane_point_new(const agn_number *x, const agn_number *y) {
  agn_plane_point *p = AGN_NEW(agn_plane_point, 1);
  p->x = agn_number_copy(x);
  p->y = agn_number_copy(y);
  atomic_init(&p->owners, 1);
  return p;
}

agn_plane_point *agn_point_at_level(const agn_number *x, agn_level first, agn_level second) {
  agn_number *y = agn_number_of_height(x, first, second);
  agn_plane_point *p = agn_plane_point_new(x, y);
  agn_number_free(y);
  return p;
}

agn_plane_point *agn_plane_point_copy(const agn_plane_point *p) {
  agn_plane_point *shared = (agn_plane_point *)p;
  if (shared)
    shared->owners++;
  return shared;
}

void agn_plane_point_free(agn_plane_point *p) {
  if (!p || --p->owners)
    return;
  agn_number_free(p->x);
  agn_number_free(p->y);
  agn_free(p);
}

void agn_plane_points_free(agn_plane_point **points, size_t count) {
  for (size_t i = 0; i < count; i++)
    agn_plane_point_free(points[i]);
  agn_free(points);
}

const agn_number *agn_plane_point_x(const agn_plane_point *p) {
  return p->x;
}

const agn_number *agn_plane_point_y(const agn_plane_point *p) {
  return p->y;
}

int agn_compare_x(const agn_plane_point *p, const agn_plane_point *q) {
  return agn_number_compare(p->x, q->x);
}

/* The point's level on curve number k of those that it was found on; no carrier if there is none. */
static agn_level known_level(const agn_plane_point *p, int k) {
  return p->y->x == p->x ? p->y->on[k] : (agn_level){0};
}

static void enclose_point(const void *point, mpfi_t x, mpfi_t y) {
  const agn_plane_point *p = point;
  agn_number_enclose(x, p->x);
  agn_number_enclose(y, p->y);
}

/* The point lies on a curve that it was found on, or else on the minimal polynomial of its height. */
static int exact_sign(const agn_poly2 *g, const agn_field *field, const agn_plane_point *p) {
  agn_poly2 f = {0}, fy = {0};
  const agn_carrier *carrier = known_level(p, 0).carrier;
  if (carrier)
    agn_poly2_set(&f, &carrier->polynomial.f);
  for (slong j = carrier ? 0 : agn_number_minimal(p->y)->poly->length; j-- > 0;)
    fmpz_poly_set_fmpz(agn_poly2_row(&f, j), agn_number_minimal(p->y)->poly->coeffs + j);
  agn_poly2_from_rational(&f, &f, field);
  agn_poly2_derivative_y(&fy, &f);
  agn_eliminants slope = {.f = &f, .g = &fy, .field = field};
  agn_site site = {.slope = &slope, .x = agn_number_real(p->x), .point = {enclose_point, p}};
  agn_real_embed(site.x, field);
  int sign = agn_site_sign(&site, g);
  agn_real_free(site.x);
  agn_site_clear(&site);
  agn_eliminants_clear(&slope);
  agn_poly2_clear(&f);
  agn_poly2_clear(&fy);
  return sign;
}

int agn_point_sign_of(const agn_poly2 *f, const agn_field *field, const agn_plane_point *p) {
  agn_poly2 normalised = {0};
  agn_poly2_set(&normalised, f);
  agn_poly2_normalise(&normalised);
  bool is_known = !f->rows;
  for (int k = 0; k < 2 && field->degree == 1 && known_level(p, k).carrier; k++)
    is_known |= agn_poly2_equal(&known_level(p, k).carrier->polynomial.f, &normalised);
  agn_poly2_clear(&normalised);
  int sign = is_known ? 0 : agn_rough_sign(f, (agn_enclosable){enclose_point, p}, field);
  return sign || is_known ? sign : exact_sign(f, field, p);
}

void agn_points_keep_zeros(agn_point_list *points, size_t first, const agn_poly2 *f, const agn_field *field) {
  size_t kept = first;
  for (size_t i = first; i < points->count; i++)
    if (agn_point_sign_of(f, field, points->at[i]))
      agn_plane_point_free(points->at[i]);
    else
      points->at[kept++] = points->at[i];
  points->count = kept;
}

/* A point of the curve is the one of its column whose enclosure it goes on overlapping. */
int agn_point_compare_level(const agn_plane_point *p, agn_level level) {
  for (int k = 0; k < 2; k++)
    if (agn_carriers_equal(known_level(p, k).carrier, level.carrier))
      return (known_level(p, k).rank > level.rank) - (known_level(p, k).rank < level.rank);
  const agn_curve *curve = &level.carrier->curve;
  AGN_REQUIRE(curve->column_start.at);
  agn_real *x = agn_number_real(p->x);
  int count = agn_curve_column_size(curve, level.column), order = 0, is_on_curve = -1;
  for (slong precision = AGN_FIRST_PRECISION, settled = false; !settled; precision *= 2) {
    mpfi_ptr heights = agn_intervals_new(count + 1, precision), y = heights + count,
             own = heights + level.rank;
    agn_number_enclose(y, p->y);
    if (agn_curve_lift(heights, curve, level.column, x)) {
      order = agn_interval_order(y, own);
      if (!order && is_on_curve < 0)
        is_on_curve = !agn_point_sign_of(&curve->f, &agn_rationals, p);
      settled = order || (is_on_curve && (level.rank == 0 || agn_interval_order(y, own - 1)) &&
                          (level.rank + 1 == count || agn_interval_order(y, own + 1)));
    }
    agn_intervals_free(heights, count + 1);
  }
  agn_real_free(x);
  return order;
}

int agn_compare_xy(const agn_plane_point *p, const agn_plane_point *q) {
  AGN_ENTER();
  int order = agn_compare_x(p, q);
  if (order || p->y == q->y)
    return order;
  agn_level of_p = known_level(p, 0), of_q = known_level(q, 0), second = known_level(q, 1);
  for (int k = 0; k < 2 && second.carrier; k++)
    if (agn_carriers_equal(known_level(p, k).carrier, second.carrier))
      return agn_point_compare_level(p, second);
  if (of_q.carrier)
    return agn_point_compare_level(p, of_q);
  return of_p.carrier ? -agn_point_compare_level(q, of_p) : agn_number_compare(p->y, q->y);
}

static int by_position(void *points, uint32_t a, uint32_t b) {
  return agn_compare_xy(((agn_plane_point **)points)[a], ((agn_plane_point **)points)[b]);
}

void agn_points_sort(agn_point_list *points) {
  agn_point_list sorted = {0};
  uint32_t *order = agn_first_ids(points->count);
  agn_sort_ids(order, points->count, by_position, points->at);
  AGN_RESERVE(sorted, points->count);
  for (size_t i = 0; i < points->count; i++)
    if (!i || by_position(points->at, order[i - 1], order[i]))
      *AGN_PUSH(sorted) = agn_plane_point_copy(points->at[order[i]]);
  agn_plane_points_free(points->at, points->count);
  agn_free(order);
  *points = sorted;
}

int agn_sign_at_point(const agn_polynomial *f, const agn_plane_point *p) {
  AGN_ENTER();
  return agn_point_sign_of(&f->f, f->field, p);
}

int agn_sign_at(const agn_polynomial *f, const agn_number *x, const agn_number *y) {
  AGN_ENTER();
  agn_number *height = y ? agn_number_copy(y) : agn_number_of_fmpq(&(const fmpq){0, 1});
  agn_plane_point *p = agn_plane_point_new(x, height);
  agn_number_free(height);
  int sign = agn_sign_at_point(f, p);
  agn_plane_point_free(p);
  return sign;
}
