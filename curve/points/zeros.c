/* Along a line that holds no other common zero, finite or not, the intersection number is the multiplicity of
 * a root of the resultant. Vertical lines are tried first and horizontal ones next, as they keep the
 * polynomials sparse. */
#include "curve/points/zeros.h"

#include "number/bounded/interval.h"

enum { VERTICAL, HORIZONTAL, FIRST_SHEARED };

/* The pair in coordinates whose vertical is one direction. */
typedef struct agn_zeros_view {
  agn_poly2 f[2], fy[2];
  agn_eliminants pair[2], slope[2]; /* each with that polynomial first */
  agn_roots abscissae;
  slong count;    /* the resultant's degree */
  slong symmetry; /* turning y by this root of unity keeps both curves */
  bool is_projected;
} view;

/* 1, -1, 2, -2, ... */
static slong shear_of(size_t direction) {
  return direction < FIRST_SHEARED ? 0 : (slong)(direction / 2) * (direction % 2 ? -1 : 1);
}

void agn_sheared_point_enclose(const void *point, mpfi_t x, mpfi_t y) {
  const agn_sheared_point *p = point;
  mpfi_t term;
  mpfi_init2(term, mpfi_get_prec(x));
  p->point.enclose(p->point.context, x, y);
  mpfi_mul_si(term, y, p->shear);
  mpfi_add(x, x, term);
  mpfi_clear(term);
}

static void enclose_transposed(const void *point, mpfi_t first, mpfi_t second) {
  const agn_enclosable *p = point;
  p->enclose(p->context, second, first);
}

static view *view_of(agn_zeros *zeros, size_t direction) {
  if (direction < zeros->views.count)
    return zeros->views.at[direction];
  view *v = *AGN_PUSH(zeros->views) = AGN_NEW(view, 1);
  for (int side = 0; side < 2; side++) {
    agn_poly2 *f = v->f + side;
    if (direction == HORIZONTAL)
      agn_poly2_transpose(f, side ? zeros->g : zeros->f, zeros->field);
    else
      agn_poly2_shear(f, side ? zeros->g : zeros->f, shear_of(direction), zeros->field);
    agn_poly2_derivative_y(v->fy + side, f);
    v->pair[side] = (agn_eliminants){.f = f, .g = v->f + !side, .field = zeros->field, .run = zeros->run};
    v->slope[side] = (agn_eliminants){.f = f, .g = v->fy + side, .field = zeros->field, .run = zeros->run};
    v->symmetry = agn_poly2_row_stride(f, agn_poly2_lowest_row(f), f->rows - 1, v->symmetry);
  }
  return v;
}

static bool project(view *v, const agn_zeros *zeros) {
  if (v->is_projected)
    return true;
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  v->is_projected = agn_resultant_factors(factors, v->f, v->f + 1, zeros->field, zeros->run) &&
                    agn_real_roots_of_factors(&v->abscissae, factors, zeros->field, zeros->run);
  for (slong k = 0; k < factors->num; k++)
    v->count += factors->exp[k] * agn_poly_degree(factors->p + k, zeros->field);
  fmpz_poly_factor_clear(factors);
  return v->is_projected;
}

void agn_zeros_clear(agn_zeros *zeros) {
  for (size_t k = 0; k < zeros->views.count; k++) {
    view *v = zeros->views.at[k];
    for (int side = 0; side < 2; side++) {
      agn_poly2_clear(v->f + side);
      agn_poly2_clear(v->fy + side);
      agn_eliminants_clear(v->pair + side);
      agn_eliminants_clear(v->slope + side);
    }
    agn_roots_clear(&v->abscissae);
    agn_free(v);
  }
  agn_free(zeros->views.at);
  agn_poly2_clear(&zeros->jacobian);
}

/* The root under a point in the view's coordinates; NULL if the run stops. */
static agn_root *root_under(view *v, const agn_zeros *zeros, agn_enclosable point) {
  agn_root *found = NULL;
  for (slong precision = AGN_FIRST_PRECISION; !found; precision *= 2) {
    if (agn_run_poll(zeros->run) || !project(v, zeros))
      return NULL;
    mpfi_ptr box = agn_intervals_new(2, precision);
    point.enclose(point.context, box, box + 1);
    found = agn_roots_find(&v->abscissae, box);
    agn_intervals_free(box, 2);
  }
  return found;
}

bool agn_zeros_site(agn_site *out, agn_zeros *zeros, agn_enclosable point) {
  view *v = view_of(zeros, VERTICAL);
  agn_root *root = root_under(v, zeros, point);
  *out = (agn_site){.point = point};
  if (!root)
    return false;
  out->x = &root->value;
  out->slope = v->slope + (agn_fibre_degree(v->f, out->x, zeros->field) < 0);
  return true;
}

static bool is_off_axis(agn_enclosable point) {
  mpfi_ptr box = agn_intervals_new(2, 2 * (slong)AGN_FIRST_PRECISION);
  point.enclose(point.context, box, box + 1);
  bool off = agn_interval_sign(box + 1);
  agn_intervals_free(box, 2);
  return off;
}

/* The numbers on a line add up to the root's multiplicity, and each is at least the point's order in the gcd.
 * Points that a symmetry exchanges have equal ones. Returns 0 if all that leaves it open. */
static slong multiplicity_in(view *v, const agn_zeros *zeros, agn_enclosable point) {
  agn_root *root = root_under(v, zeros, point);
  if (!root)
    return 0;
  int side = agn_fibre_degree(v->f, &root->value, zeros->field) < v->f[0].rows - 1;
  if (side && agn_fibre_degree(v->f + 1, &root->value, zeros->field) < v->f[1].rows - 1)
    return 0;
  if (root->multiplicity == 1)
    return 1;
  agn_site site = {.slope = v->slope + side, .x = &root->value, .point = point};
  bool is_polar = agn_poly2_equal(v->f + !side, v->fy + side);
  agn_common *common = agn_common_new(is_polar ? site.slope : v->pair + side, site.x, true);
  if (!common)
    return 0;
  site.repeated = is_polar ? common : NULL;
  slong all = common->degree, order = all == 1 ? 1 : agn_site_order(&site, v->f + !side, common);
  agn_common_free(is_polar ? NULL : common);
  agn_site_clear(&site);
  if (order == all || root->multiplicity == all)
    return order == all ? root->multiplicity : order;
  return order && order * v->symmetry == all && is_off_axis(point) ? root->multiplicity / v->symmetry : 0;
}

slong agn_zeros_multiplicity(agn_zeros *zeros, agn_enclosable point) {
  if (!zeros->jacobian.rows)
    agn_poly2_jacobian(&zeros->jacobian, zeros->f, zeros->g, zeros->field);
  slong multiplicity = agn_rough_sign(&zeros->jacobian, point, zeros->field) != 0;
  for (size_t direction = 0; !multiplicity && !agn_run_poll(zeros->run); direction++) {
    agn_sheared_point sheared = {point, shear_of(direction)};
    multiplicity =
        multiplicity_in(view_of(zeros, direction), zeros,
                        direction == HORIZONTAL ? (agn_enclosable){enclose_transposed, &point}
                                                : (agn_enclosable){agn_sheared_point_enclose, &sheared});
  }
  return multiplicity;
}

static bool share_direction(const agn_zeros *zeros) {
  fmpz_poly_struct top[2] = {{0}, {0}};
  int vertical = 0;
  for (int side = 0; side < 2; side++) {
    const agn_poly2 *f = side ? zeros->g : zeros->f;
    agn_poly2_top_form(top + side, f, zeros->field);
    vertical += agn_poly_degree(top + side, zeros->field) < agn_poly2_degree(f, zeros->field);
  }
  agn_poly_gcd(top, top, top + 1, zeros->field);
  bool shared = vertical == 2 || agn_poly_degree(top, zeros->field) > 0;
  fmpz_poly_clear(top);
  fmpz_poly_clear(top + 1);
  return shared;
}

/* Curves without a common direction meet as often as Bezout's theorem allows. Otherwise, if one has a
 * constant leading coefficient, the resultant has no other roots. */
slong agn_zeros_count(agn_zeros *zeros) {
  slong bezout = agn_poly2_degree(zeros->f, zeros->field) * agn_poly2_degree(zeros->g, zeros->field);
  if (!bezout || !share_direction(zeros))
    return bezout;
  for (size_t direction = 0;; direction++) {
    view *v = view_of(zeros, direction);
    if (agn_poly2_is_y_regular(v->f, zeros->field) || agn_poly2_is_y_regular(v->f + 1, zeros->field))
      return project(v, zeros) ? v->count : 0;
  }
}
