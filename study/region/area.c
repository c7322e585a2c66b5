#include "study/region/area.h"

#include "agnesi/projective.h"
#include "arrange/bezier_part.h"
#include "base/run/host.h"
#include "number/bounded/decimal.h"
#include "study/region/conic.h"
#include "study/region/course.h"
#include "study/region/quadrature.h"
#include "study/region/sample.h"

#include <flint/fmpq_vec.h>

enum { SPARE_BITS = 20, GUARD_BITS = 48 };

struct agn_areas {
  size_t count;
  char **at; /* and then the total */
};

typedef struct {
  arb_t value; /* of y dx along an edge */
  slong bits;  /* that were aimed at; 0 while there is none */
} edge_integral;

typedef struct {
  const agn_map *map;
  agn_run run;
  edge_integral *edges;
  agn_quadrature quadrature;
  agn_stroke_cache strokes;
  agn_bezier_part part;
  arb_poly_t integrand;
  agn_support_list supports;
  AGN_ARRAY(agn_branching *) branchings; /* by support; NULL until it is needed */
} survey;

static void integrate_part(arb_t out, survey *job) {
  agn_bezier_part *part = &job->part;
  arb_poly_derivative(part->at, part->at, part->precision);
  arb_poly_mullow_classical(job->integrand, part->at, part->at + 1, part->at[0].length + part->at[1].length,
                            part->precision);
  arb_poly_integral(job->integrand, job->integrand, part->precision);
  arb_poly_evaluate_horner(out, job->integrand, part->ends + 1, part->precision);
  arb_poly_evaluate_horner(part->ends + 1, job->integrand, part->ends, part->precision);
  arb_sub(out, out, part->ends + 1, part->precision);
}

static bool integrate_bezier(arb_t out, survey *job, uint32_t first, uint32_t last) {
  const agn_subdivision *s = agn_map_subdivision(job->map);
  uint32_t items = agn_half_cover(s, first).items;
  for (size_t i = 0; i < agn_set_size(&s->sets, items); i++)
    if (agn_item_bezier_part(&job->part, &job->strokes, agn_set_member(&s->sets, items, i), first, last)) {
      integrate_part(out, job);
      return true;
    }
  return false;
}

static agn_branching *branching_of(survey *job, uint32_t support) {
  while (job->branchings.count <= support)
    *AGN_PUSH(job->branchings) = NULL;
  if (!job->branchings.at[support])
    agn_branching_init(job->branchings.at[support] = AGN_NEW(agn_branching, 1),
                       job->supports.polynomials.at + support, agn_map_field(job->map), &job->run);
  return job->branchings.at[support];
}

static void integrate_by_support(arb_t out, survey *job, uint32_t half) {
  uint32_t support = agn_support_number(&job->supports, agn_map_engine(job->map),
                                        agn_half_cover(agn_map_subdivision(job->map), half).track);
  const agn_poly2 *f = job->supports.polynomials.at + support;
  mpfi_ptr closed_form = agn_intervals_new(1, job->quadrature.precision);
  if (agn_integrate_elementary(closed_form, job->map, half, f)) {
    agn_arb_set_interval(out, closed_form);
  } else {
    agn_branching *branching = branching_of(job, support);
    if (!agn_run_stopped(&job->run))
      agn_integrate(out, &job->quadrature, half, f, branching);
  }
  agn_intervals_free(closed_form, 1);
}

/* An edge has no vertex inside, so a Bezier curve that covers it does so in one go. */
static void integrate_edge(arb_t out, survey *job, uint32_t edge) {
  const agn_subdivision *s = agn_map_subdivision(job->map);
  const agn_view *view = agn_map_view(job->map);
  uint32_t first = agn_map_first_half(job->map, edge), last = first;
  for (uint32_t next; (next = agn_view_follow(view, s, first, last)) != AGN_NIL;)
    last = next;
  arb_zero(out);
  if (agn_engine_form(agn_map_engine(job->map), agn_half_cover(s, first).track) == AGN_VERTICAL ||
      integrate_bezier(out, job, first, last))
    return;
  arb_t term;
  arb_init(term);
  for (uint32_t half = first; half != AGN_NIL && arb_is_finite(out);
       half = agn_view_follow(view, s, first, half)) {
    integrate_by_support(term, job, half);
    arb_add(out, out, term, job->quadrature.precision);
  }
  arb_clear(term);
}

static void enclose_area(arb_t out, survey *job, agn_boundary boundary) {
  const fmpq *matrix = agn_map_frame(job->map)->backward;
  slong precision = job->quadrature.precision;
  arb_zero(out);
  for (size_t i = 0; i < boundary.count && arb_is_finite(out) && !agn_run_poll(&job->run); i++) {
    uint32_t half_edge = boundary.half_edges[i];
    edge_integral *known = job->edges + half_edge / 2;
    if (known->bits < job->quadrature.bits) {
      integrate_edge(known->value, job, half_edge / 2);
      known->bits = job->quadrature.bits;
    }
    (half_edge % 2 ? arb_add : arb_sub)(out, out, known->value, precision);
  }
  fmpq_t determinant;
  fmpq_init(determinant);
  fmpq_mul(determinant, matrix, matrix + 3);
  fmpq_submul(determinant, matrix + 1, matrix + 2);
  arb_mul_fmpz(out, out, fmpq_numref(determinant), precision);
  arb_div_fmpz(out, out, fmpq_denref(determinant), precision);
  fmpq_clear(determinant);
}

static void set_bits(survey *job, slong bits) {
  if (job->quadrature.bits == bits)
    return;
  agn_quadrature_clear(&job->quadrature);
  job->quadrature = (agn_quadrature){
      .map = job->map, .run = &job->run, .bits = bits, .precision = bits + bits / 8 + GUARD_BITS};
  job->part.precision = job->quadrature.precision;
}

/* The set is open, so its area is positive, and some precision gives `wanted` bits of it. */
static void measure(arb_t out, survey *job, agn_boundary boundary, slong wanted) {
  for (slong bits = wanted + SPARE_BITS, known = 0; known < wanted && !agn_run_stopped(&job->run);) {
    set_bits(job, bits);
    enclose_area(out, job, boundary);
    known = arb_is_positive(out) ? FLINT_MAX(FLINT_MIN(arb_rel_accuracy_bits(out), wanted), 1) : 0;
    bits += known ? FLINT_MAX(wanted - known + SPARE_BITS, bits / 4) : bits;
  }
}

/* digits + 1 significant digits are off by at most half of what is allowed, and the enclosure by a sixteenth.
 */
static char *decimal_of(const arb_t area, unsigned digits) {
  mpfr_exp_t point;
  mpfr_t middle;
  mpfr_init2(middle, FLINT_MAX(arb_bits(area), AGN_FIRST_PRECISION));
  arf_get_mpfr(middle, arb_midref(area), MPFR_RNDN);
  char *text = mpfr_get_str(NULL, &point, 10, FLINT_MAX((size_t)digits + 1, 2), middle, MPFR_RNDN);
  fmpz_t units;
  fmpz_init(units);
  fmpz_set_str(units, text, 10);
  char *decimal = agn_decimal_exactly(units, point - (slong)FLINT_MAX((size_t)digits + 1, 2));
  fmpz_clear(units);
  mpfr_free_str(text);
  mpfr_clear(middle);
  return decimal;
}

static void survey_clear(survey *job) {
  for (size_t i = 0; i < job->branchings.count; i++) {
    if (job->branchings.at[i])
      agn_branching_clear(job->branchings.at[i]);
    agn_free(job->branchings.at[i]);
  }
  for (size_t i = 0; i < agn_map_num_edges(job->map); i++)
    arb_clear(job->edges[i].value);
  agn_free(job->edges);
  agn_free(job->branchings.at);
  agn_support_list_clear(&job->supports);
  agn_stroke_cache_clear(&job->strokes);
  agn_bezier_part_clear(&job->part);
  arb_poly_clear(job->integrand);
  agn_quadrature_clear(&job->quadrature);
}

agn_areas *agn_measure(const agn_map *map, const agn_boundary *sets, size_t count, unsigned digits,
                       const agn_options *options, agn_error *error) {
  survey job = {map, .edges = AGN_NEW(edge_integral, agn_map_num_edges(map) + 1), .strokes = {map}};
  agn_areas *areas = AGN_NEW(agn_areas, 1);
  *areas = (agn_areas){count, AGN_NEW(char *, count + 1)};
  slong wanted = (slong)digits * 10 / 3 + 10;
  arb_ptr area = _arb_vec_init(2), sum = area + 1;
  agn_bezier_part_init(&job.part, wanted);
  agn_run_init(&job.run, options, error);
  job.run.progress.reports_elsewhere = true;
  agn_run_enter(&job.run, AGN_STAGE_MAP);
  agn_map_acquire(map);
  for (size_t i = 0; i < count && !agn_run_advance(&job.run, i, count); i++) {
    if (!sets[i].half_edges)
      continue;
    measure(area, &job, sets[i], wanted);
    areas->at[i] = agn_run_stopped(&job.run) ? NULL : decimal_of(area, digits);
    arb_add(sum, sum, area, wanted + GUARD_BITS);
  }
  agn_map_release(map);
  if (agn_run_stopped(&job.run)) {
    agn_areas_free(areas);
    areas = NULL;
  } else {
    areas->at[count] = decimal_of(sum, digits);
  }
  _arb_vec_clear(area, 2);
  survey_clear(&job);
  return areas;
}

bool agn_map_has_verticals(const agn_map *map, bool lines_count) {
  const agn_subdivision *s = agn_map_subdivision(map);
  agn_engine *engine = agn_map_acquire(map);
  agn_poly2 f = {0};
  bool found = false;
  for (size_t i = 0; engine->ops->form && i < s->covers.count && !found; i++) {
    agn_track_id track = s->covers.at[i].track;
    if (track == AGN_NIL)
      continue;
    agn_track_form form = agn_engine_form(engine, track);
    if (form == AGN_GRAPH)
      engine->ops->support(engine, track, &f);
    found = form == AGN_GRAPH ? !agn_poly2_is_y_regular(&f, engine->field) : form == AGN_GHOST || lines_count;
  }
  agn_poly2_clear(&f);
  agn_map_release(map);
  return found;
}

agn_map *agn_arrange_sheared(const agn_scene *scene, agn_options options, agn_error *error) {
  options.first_shear = AGN_MAX(options.first_shear, 1);
  options.projective = false;
  return agn_arrange(scene, &options, error);
}

/* The bounds of the quadrature fail near an asymptote. So the faces are measured in a sheared map, and found
 * there by a point. */
static agn_areas *measure_sheared(const agn_map *map, unsigned digits, const agn_options *options,
                                  agn_error *error) {
  agn_map *sheared = agn_arrange_sheared(agn_map_scene(map), options ? *options : (agn_options){0}, error);
  agn_areas *areas = sheared ? agn_map_areas(sheared, digits, options, error) : NULL;
  if (areas) {
    char **ordered = AGN_NEW(char *, areas->count + 1);
    fmpq *point = _fmpq_vec_init(2);
    for (uint32_t face = 0; face < areas->count; face++)
      if (agn_face_is_bounded(map, face)) {
        agn_face_sample(point, point + 1, map, face);
        ordered[face] = areas->at[agn_map_find(sheared, point, point + 1).index];
      }
    ordered[areas->count] = areas->at[areas->count];
    agn_free(areas->at);
    areas->at = ordered;
    _fmpq_vec_clear(point, 2);
  }
  agn_map_free(sheared);
  return areas;
}

/* An edge with one face on both sides adds nothing. */
agn_areas *agn_map_areas(const agn_map *map, unsigned digits, const agn_options *options, agn_error *error) {
  AGN_ENTER();
  if (agn_map_is_projective(map)) {
    agn_fail(error, AGN_BAD_INPUT,
             "the projective plane has no areas; arrange the scene in the affine plane");
    return NULL;
  }
  if (agn_map_has_verticals(map, false))
    return measure_sheared(map, digits, options, error);
  const agn_subdivision *s = agn_map_subdivision(map);
  size_t count = agn_map_num_faces(map);
  agn_sides sides = agn_face_sides(s);
  agn_boundary *faces = AGN_NEW(agn_boundary, count);
  for (size_t face = 0; face < count; face++) {
    uint32_t *kept = sides.halves + sides.first[face];
    if (!agn_face_is_bounded(map, face))
      continue;
    faces[face].half_edges = kept;
    for (uint32_t i = sides.first[face]; i < sides.first[face + 1]; i++) {
      uint32_t half = sides.halves[i], half_edge = agn_view_half(agn_map_view(map), half);
      if (agn_map_first_half(map, half_edge / 2) / 2 == half / 2 && agn_half_face(s, half ^ 1) != face)
        kept[faces[face].count++] = half_edge;
    }
  }
  agn_areas *areas = agn_measure(map, faces, count, digits, options, error);
  agn_free(faces);
  agn_sides_clear(&sides);
  return areas;
}

void agn_areas_free(agn_areas *areas) {
  if (!areas)
    return;
  for (size_t i = 0; i <= areas->count; i++)
    agn_free(areas->at[i]);
  agn_free(areas->at);
  agn_free(areas);
}

const char *agn_areas_at(const agn_areas *areas, size_t face) {
  AGN_REQUIRE(face < areas->count);
  return areas->at[face];
}

const char *agn_areas_total(const agn_areas *areas) {
  return areas->at[areas->count];
}
