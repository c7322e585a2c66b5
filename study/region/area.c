/* Certified areas. By Green's theorem, an area is the integral of -y dx around its boundary. */
#include "base/arithmetic.h"
#include "base/host.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"
#include "study/region/conic.h"
#include "study/region/course.h"
#include "study/region/quadrature.h"
#include "study/region/region.h"

enum { SPARE_BITS = 12, GUARD_BITS = 56 };

typedef struct {
  const agn_region *region;
  agn_run run;
  agn_quadrature quadrature;
  agn_support_list supports;
  AGN_ARRAY(agn_branching *) branchings; /* by support; NULL until it is needed */
} survey;

static void integrate_cubic(mpfi_t out, const agn_cubic_part *part) {
  mpfi_ptr c = agn_intervals_new(8, mpfi_get_prec(out)), term = c + 7;
  for (int i = 0; i <= 3; i++)
    for (int k = 1; k <= 3; k++) {
      mpfi_mul(term, part->y + i, part->x + k);
      mpfi_mul_si(term, term, k);
      mpfi_div_si(term, term, i + k);
      mpfi_add(c + i + k, c + i + k, term);
    }
  agn_interval_evaluate(out, c, 6, part->to);
  agn_interval_evaluate(term, c, 6, part->from);
  mpfi_sub(out, out, term);
  agn_intervals_free(c, 8);
}

static agn_branching *branching_of(survey *job, uint32_t support) {
  while (job->branchings.count <= support)
    *AGN_PUSH(job->branchings) = NULL;
  if (!job->branchings.at[support])
    agn_branching_init(job->branchings.at[support] = AGN_NEW(agn_branching, 1),
                       job->supports.polynomials.at + support, agn_map_field(job->region->map), &job->run);
  return job->branchings.at[support];
}

/* Encloses the integral of y dx from `half` on, short of `stop`, and returns the last half-edge that it took.
 */
static uint32_t integrate_run(mpfi_t out, survey *job, uint32_t half, uint32_t stop) {
  const agn_region *region = job->region;
  const agn_map *map = region->map;
  uint32_t outline = agn_region_cubic_on(region, half);
  if (outline != AGN_NIL) {
    uint32_t last = agn_region_cubic_run(region, outline, half, stop);
    agn_cubic_part part;
    agn_cubic_part_init(&part, map, region->strokes.at + outline, half, last, mpfi_get_prec(out));
    integrate_cubic(out, &part);
    agn_cubic_part_clear(&part);
    return last;
  }
  uint32_t support = agn_support_number(&job->supports, agn_map_engine(map),
                                        agn_half_cover(agn_map_subdivision(map), half).track);
  const agn_poly2 *f = job->supports.polynomials.at + support;
  if (!agn_integrate_elementary(out, map, half, f)) {
    agn_branching *branching = branching_of(job, support);
    if (!agn_run_stopped(&job->run))
      agn_integrate(out, &job->quadrature, half, f, branching);
  }
  return half;
}

static void enclose_area(mpfi_t out, survey *job, const agn_component *component) {
  const agn_region *region = job->region;
  const fmpq *matrix = agn_map_frame(region->map)->backward;
  mpfi_ptr term = agn_intervals_new(1, mpfi_get_prec(out));
  for (size_t i = 0; i < component->num_cycles; i++) {
    uint32_t start = region->cycles.at[component->first_cycle + i].start, half = start;
    do {
      half = agn_region_follow(region, integrate_run(term, job, half, start));
      mpfi_sub(out, out, term);
    } while (half != start && mpfi_bounded_p(out) && !agn_run_poll(&job->run));
  }
  fmpq_t determinant;
  fmpq_init(determinant);
  fmpq_mul(determinant, matrix, matrix + 3);
  fmpq_submul(determinant, matrix + 1, matrix + 2);
  agn_interval_set_fmpq(term, determinant);
  mpfi_mul(out, out, term);
  fmpq_clear(determinant);
  agn_intervals_free(term, 1);
}

/* To how many bits a positive number is known; 0 if not even its sign is. */
static slong known_bits(const mpfi_t value, slong at_most) {
  MPFR_DECL_INIT(width, 32);
  if (!mpfi_bounded_p(value) || agn_interval_sign(value) <= 0)
    return 0;
  mpfi_diam_abs(width, value);
  return mpfr_zero_p(width) ? at_most : FLINT_MAX(mpfr_get_exp(&value->left) - mpfr_get_exp(width) - 1, 1);
}

static void set_bits(survey *job, slong bits) {
  if (job->quadrature.bits == bits)
    return;
  agn_quadrature_clear(&job->quadrature);
  job->quadrature = (agn_quadrature){
      .map = job->region->map, .run = &job->run, .bits = bits, .precision = bits + bits / 8 + GUARD_BITS};
}

/* A component is open, so its area is positive, and some precision gives `wanted` bits of it. */
static void measure(mpfi_t out, survey *job, const agn_component *component, slong wanted) {
  for (slong bits = wanted + SPARE_BITS, known = 0; known < wanted && !agn_run_stopped(&job->run);) {
    set_bits(job, bits);
    mpfi_ptr area = agn_intervals_new(1, job->quadrature.precision);
    enclose_area(area, job, component);
    known = known_bits(area, wanted);
    bits += known ? FLINT_MAX(wanted - known + SPARE_BITS, bits / 4) : bits;
    mpfi_set(out, area);
    agn_intervals_free(area, 1);
  }
}

/* digits + 1 significant digits are off by at most half of what is allowed, and the enclosure by a sixteenth.
 */
static char *decimal_of(const mpfi_t area, unsigned digits) {
  mpfr_exp_t point;
  char *text = mpfr_get_str(NULL, &point, 10, FLINT_MAX((size_t)digits + 1, 2), &area->left, MPFR_RNDN);
  fmpz_t units;
  fmpz_init(units);
  fmpz_set_str(units, text, 10);
  char *decimal = agn_decimal_exactly(units, point - (slong)FLINT_MAX((size_t)digits + 1, 2));
  fmpz_clear(units);
  mpfr_free_str(text);
  return decimal;
}

static void survey_clear(survey *job) {
  for (size_t i = 0; i < job->branchings.count; i++) {
    if (job->branchings.at[i])
      agn_branching_clear(job->branchings.at[i]);
    agn_free(job->branchings.at[i]);
  }
  agn_free(job->branchings.at);
  agn_support_list_clear(&job->supports);
  agn_quadrature_clear(&job->quadrature);
}

agn_status agn_region_areas(char **out, const agn_region *region, size_t first, size_t count, unsigned digits,
                            const agn_options *options, agn_error *error) {
  survey job = {.region = region};
  slong wanted = (slong)digits * 10 / 3 + 10;
  mpfi_ptr area = agn_intervals_new(2, wanted + GUARD_BITS), sum = area + 1;
  bool bounded = true;
  agn_run_init(&job.run, options, error);
  job.run.progress.reports_elsewhere = true;
  agn_run_enter(&job.run, AGN_STAGE_MAP);
  agn_map_acquire(region->map);
  for (size_t i = 0; i < count; i++) {
    const agn_component *component = region->components.at + first + i;
    bounded &= component->bounded;
    if (component->bounded && !agn_run_advance(&job.run, i, count))
      measure(area, &job, component, wanted);
    out[i] = component->bounded && !agn_run_stopped(&job.run) ? decimal_of(area, digits) : NULL;
    mpfi_add(sum, sum, area);
  }
  agn_map_release(region->map);
  out[count] = bounded && !agn_run_stopped(&job.run) ? decimal_of(sum, digits) : NULL;
  agn_intervals_free(area, 2);
  survey_clear(&job);
  return (agn_status)job.run.fate.status;
}

char *agn_region_area(const agn_region *region, size_t component, unsigned digits, const agn_options *options,
                      agn_error *error) {
  AGN_ENTER();
  if (!agn_region_is_bounded(region, component)) {
    agn_fail(error, AGN_BAD_INPUT, "the region is unbounded");
    return NULL;
  }
  size_t first = agn_region_first(component), count = agn_region_end(region, component) - first;
  char **areas = AGN_NEW(char *, count + 1);
  agn_region_areas(areas, region, first, count, digits, options, error);
  char *total = areas[count];
  for (size_t i = 0; i < count; i++)
    agn_free(areas[i]);
  agn_free(areas);
  return total;
}
