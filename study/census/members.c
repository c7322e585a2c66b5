/* The members of a family. Saved censuses name examples by number, so the numbering must never change. */
#include "base/random.h"
#include "study/census/family.h"

#include <flint/fmpq_vec.h>

#include <string.h>

size_t agn_family_num_values(const agn_family *family) {
  return family->curves ? (size_t)family->curves * (family->degree + 1) * (family->degree + 2) / 2
                        : family->names.count;
}

static uint64_t num_choices(const agn_family *family, size_t parameter) {
  return family->curves ? 2 * family->bound + 1 : family->values.at[parameter].count;
}

static bool is_variable(const agn_family *family, const char *name) {
  char *const *variables = family->reading->variables;
  return variables[0] ? !strcmp(name, variables[0]) || !strcmp(name, variables[1])
                      : !name[1] && strchr("xyXY", *name);
}

agn_status agn_family_check(const agn_family *family, agn_error *error) {
  size_t count = family->names.count + family->num_unknowns;
  if (family->curves ? family->template || count : !family->template)
    return agn_fail(error, AGN_BAD_INPUT, "a family is either a template with parameters, or dense curves");
  for (size_t i = 0; i < count; i++) {
    const char *name = agn_family_name(family, i);
    if (is_variable(family, name))
      return agn_fail(error, AGN_BAD_INPUT, "%s is a variable; give the parameter another name", name);
    if (!strstr(family->template, name))
      return agn_fail(error, AGN_BAD_INPUT, "the template does not use the parameter %s", name);
  }
  return AGN_OK;
}

uint64_t agn_family_size(const agn_family *family, agn_error *error) {
  if (agn_family_check(family, error) != AGN_OK)
    return 0;
  if (family->num_unknowns) {
    agn_fail(error, AGN_BAD_INPUT, "a census needs a list of values for %s", family->unknowns->name);
    return 0;
  }
  uint64_t size = family->samples ? family->samples : 1;
  for (size_t i = 0; !family->samples && i < agn_family_num_values(family); i++)
    if (__builtin_mul_overflow(size, num_choices(family, i), &size))
      size = UINT64_MAX;
  if (size <= AGN_MAX_MEMBERS)
    return size;
  agn_fail(error, AGN_LIMIT,
           "the family passes the limit of 10^12 scenes; draw some at random, as with --samples 1000");
  return 0;
}

/* Without bias, also when the count is near 2^64. */
static uint64_t draw(uint64_t *state, uint64_t count) {
  uint64_t value;
  do
    value = agn_random(state);
  while (value < -count % count);
  return value % count;
}

static void set_value(fmpq_t out, const agn_values *values, uint64_t choice) {
  const agn_progression *run = values->runs.at;
  for (; choice >= run->count; run++)
    choice -= run->count;
  fmpq_mul_ui(out, run->step, choice);
  fmpq_add(out, out, run->first);
}

/* In a full family, the last parameter changes fastest. */
fmpq *agn_family_values(const agn_family *family, uint64_t member) {
  size_t count = agn_family_num_values(family);
  fmpq *values = _fmpq_vec_init((slong)count + 1);
  uint64_t state = agn_mix(agn_mix(family->seed + 1) + member);
  while (count--) {
    uint64_t choices = num_choices(family, count),
             choice = family->samples ? draw(&state, choices) : member % choices;
    member /= choices;
    if (family->curves)
      fmpq_set_si(values + count, (slong)choice - (slong)family->bound, 1);
    else
      set_value(values + count, family->values.at + count, choice);
  }
  return values;
}

uint64_t agn_family_height(const agn_family *family, uint64_t member) {
  size_t count = agn_family_num_values(family);
  fmpq *values = agn_family_values(family, member);
  fmpz *sum = fmpq_numref(values + count);
  ulong negatives = 0;
  for (size_t i = 0; i < count; i++) {
    negatives += fmpq_sgn(values + i) < 0;
    fmpq_abs(values + i, values + i);
    fmpz_add(sum, sum, fmpq_numref(values + i));
    fmpz_add(sum, sum, fmpq_denref(values + i));
  }
  fmpz_mul_ui(sum, sum, count + 1);
  fmpz_add_ui(sum, sum, negatives);
  uint64_t height = fmpz_abs_fits_ui(sum) ? fmpz_get_ui(sum) : UINT64_MAX;
  _fmpq_vec_clear(values, (slong)count + 1);
  return height;
}

/* In the projective plane a curve whose highest terms vanish is written as a form, so that it keeps its
 * degree. */
static void write_dense(agn_text *text, const agn_family *family, const fmpq *coefficient) {
  for (unsigned curve = 0; curve < family->curves; curve++) {
    agn_text line = {0};
    bool as_form = false;
    for (slong degree = family->degree; degree >= 0; degree--) {
      as_form |= degree < family->degree && !line.count && family->distinctions & AGN_PROJECTIVE;
      for (slong j = 0; j <= degree; j++, coefficient++) {
        agn_text_monomial(&line, coefficient, degree - j, j);
        if (as_form && !fmpq_is_zero(coefficient))
          agn_text_printf(&line, "*z^%ld", (long)(family->degree - degree));
      }
    }
    agn_text_printf(text, "%s\n", line.at ? line.at : "0");
    agn_free(line.at);
  }
}

/* The coefficients are in the order of write_dense. False for the zero polynomial. */
static bool push_dense(agn_scene *scene, const agn_family *family, const fmpq *coefficient) {
  agn_shape shape;
  agn_shape_init(&shape, AGN_SHAPE_CURVE, 0);
  agn_poly2_row(&shape.polynomial, family->degree);
  for (slong degree = family->degree; degree >= 0; degree--)
    for (slong j = 0; j <= degree; j++)
      fmpz_poly_set_coeff_fmpz(shape.polynomial.row + j, degree - j, fmpq_numref(coefficient++));
  agn_poly2_trim(&shape.polynomial);
  bool valid = shape.polynomial.rows;
  if (family->distinctions & AGN_PROJECTIVE)
    shape.at_infinity = family->degree - agn_poly2_degree(&shape.polynomial, &agn_rationals);
  agn_scene_push(scene, &shape, NULL, "", (agn_position){0});
  return valid;
}

agn_scene *agn_family_bare_member(const agn_family *family, uint64_t member) {
  if (!family->curves)
    return agn_family_member(family, member, NULL, NULL);
  size_t count = agn_family_num_values(family);
  fmpq *values = agn_family_values(family, member);
  agn_scene *scene = agn_scene_new();
  bool valid = true;
  for (size_t first = 0; valid && first < count; first += count / family->curves)
    valid = push_dense(scene, family, values + first);
  _fmpq_vec_clear(values, (slong)count + 1);
  if (valid)
    return scene;
  agn_scene_free(scene);
  return NULL;
}

agn_scene *agn_family_member(const agn_family *family, uint64_t member, const char *name, agn_error *error) {
  fmpq *values = agn_family_values(family, member);
  agn_read_options options = *family->reading;
  options.parameters = family->names.at;
  options.num_parameters = family->names.count;
  options.values = values;
  agn_text dense = {0};
  write_dense(&dense, family, values);
  if (dense.at)
    options = (agn_read_options){.format = AGN_FORMAT_SCENE};
  const char *text = dense.at ? dense.at : family->template;
  agn_scene *scene = agn_scene_new();
  if (agn_scene_read(scene, text, strlen(text), name, &options, error) != AGN_OK) {
    agn_scene_free(scene);
    scene = NULL;
  }
  agn_free(dense.at);
  _fmpq_vec_clear(values, (slong)agn_family_num_values(family) + 1);
  return scene;
}
