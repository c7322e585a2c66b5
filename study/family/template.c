/* The reader hands over each item's curves, numbers and motions as polynomials in the unknowns. An item need
 * not be a whole curve: it is enough that it is made of cells of the curves' map. So the ends of a segment
 * become circles of radius 0, and a curve with irrational coefficients becomes the product of its conjugates.
 */
#include "study/family/template.h"

#include "number/field/turn.h"
#include "scene/read/locus/tower.h"

#include <string.h>

enum { MAX_NUMBERS = 6, MAX_UNKNOWN_DEGREE = 1000 };

/* In x and y, and the numbers a/w to f/w of a shape. */
static const char *FORMULA_NAMES[] = {"a", "b", "c", "d", "e", "f", "w", "x", "y"};
#define POINT(a, b) "(w*x-" a ")^2+(w*y-" b ")^2"

typedef struct {
  agn_shape_kind kind;
  const char *curve, *others[4]; /* the others carry its ends, or vanish where it degenerates */
} recipe;

static const recipe RECIPES[] = {
    {AGN_SHAPE_POINT, NULL, {POINT("a", "b")}},
    {AGN_SHAPE_CIRCLE, POINT("a", "b") "-c^2", {"c"}},
    {AGN_SHAPE_CONIC_ARC, "d^2*(w*x-a)^2+c^2*(w*y-b)^2-c^2*d^2", {"c", "d"}},
    {AGN_SHAPE_SEGMENT, "(w*x-a)*(d-b)-(w*y-b)*(c-a)", {POINT("a", "b"), POINT("c", "d")}},
    {AGN_SHAPE_ARC,
     "(" POINT("a", "b") ")*((c-a)*(f-b)-(d-b)*(e-a))-((c-a)^2+(d-b)^2)*((w*x-a)*(f-b)-(w*y-b)*(e-a))"
                         "+((e-a)^2+(f-b)^2)*((w*x-a)*(d-b)-(w*y-b)*(c-a))",
     {POINT("a", "b"), POINT("c", "d"), POINT("e", "f"), "(c-a)*(f-b)-(d-b)*(e-a)"}}};
/* What y, x and z become under the inverse of transform(a, b, c, d, e, f). */
static const char *const INVERSE[] = {"a*(w*y-f)-b*(w*x-e)", "d*(w*x-e)-c*(w*y-f)", "a*d-b*c"};

typedef struct {
  agn_template *template;
  agn_ring ring;
  agn_run *run;
  fmpz_mpoly_ctx_t formula_ring;
  uint32_t item;
  agn_mpolys pending; /* of that item, without z */
  bool first_is_own;  /* whether the first of them is the item's own curve */
  agn_mpolys curves;
  agn_ids items;
  /* During one call of the reader: */
  const agn_tower *tower;
  const agn_field *field;
  agn_mpolys numbers; /* as FORMULA_NAMES has them */
} builder;

static bool has_failed(const builder *b) {
  return b->tower->reader->status;
}

static void refuse(const builder *b, agn_status status, const char *cause) {
  agn_reader_report(b->tower->reader, status, b->tower->at, "%s", cause);
}

static void take_polynomial(fmpz_mpoly_t out, const fmpz_mpoly_t p, const builder *b) {
  slong places[AGN_NUM_VARS];
  for (int k = 0; k < AGN_NUM_VARS; k++)
    places[k] = -1;
  places[AGN_VAR_X] = AGN_X, places[AGN_VAR_Y] = AGN_Y, places[AGN_VAR_T] = AGN_GENERATOR;
  places[AGN_VAR_SYMBOLS] = AGN_A, places[AGN_VAR_SYMBOLS + 1] = AGN_B;
  fmpz_mpoly_compose_fmpz_mpoly_gen(out, p, places, b->tower->ring, b->ring);
}

static bool is_too_large(const fmpz_mpoly_t p, slong times, agn_ring ring) {
  return times * agn_mpoly_curve_degree(p, ring) > AGN_MAX_MOVING_DEGREE ||
         times * fmpz_mpoly_degree_si(p, AGN_A, ring) > MAX_UNKNOWN_DEGREE ||
         times * fmpz_mpoly_degree_si(p, AGN_B, ring) > MAX_UNKNOWN_DEGREE;
}

/* Replaces p by the product of its conjugates, and says whether it was rational before. */
static bool make_rational(fmpz_mpoly_t p, const builder *b) {
  fmpz_mpoly_t minimal;
  fmpz_mpoly_init(minimal, b->ring);
  if (b->field->degree > 1) {
    fmpz_mpoly_t quotient;
    fmpz_mpoly_init(quotient, b->ring);
    fmpz_mpoly_set_fmpz_poly(minimal, b->field->minimal, AGN_GENERATOR, b->ring);
    fmpz_mpoly_divrem(quotient, p, p, minimal, b->ring);
    fmpz_mpoly_clear(quotient, b->ring);
  }
  bool is_rational = fmpz_mpoly_degree_si(p, AGN_GENERATOR, b->ring) <= 0;
  if (is_too_large(p, is_rational ? 1 : b->field->degree, b->ring))
    agn_reader_report(b->tower->reader, AGN_LIMIT, b->tower->at,
                      "this%s passes a limit of families: degree %d, and %d in a parameter",
                      is_rational ? "" : ", with its conjugates,", AGN_MAX_MOVING_DEGREE, MAX_UNKNOWN_DEGREE);
  else if (!is_rational && !fmpz_mpoly_resultant(p, p, minimal, AGN_GENERATOR, b->ring))
    refuse(b, AGN_FAILED, "its conjugates could not be multiplied");
  fmpz_mpoly_clear(minimal, b->ring);
  return is_rational;
}

static void add(builder *b, const fmpz_mpoly_t p, bool is_own) {
  bool is_first = !b->pending.count;
  fmpz_mpoly_struct *copy = agn_mpolys_push(&b->pending, b->ring);
  fmpz_mpoly_set(copy, p, b->ring);
  is_own &= make_rational(copy, b);
  b->first_is_own = is_first ? is_own : b->first_is_own;
}

static void substitute(fmpz_mpoly_t out, const fmpz_mpoly_t p, const agn_mpolys *images, agn_ring from,
                       agn_ring to) {
  fmpz_mpoly_struct *each[sizeof FORMULA_NAMES / sizeof *FORMULA_NAMES];
  for (size_t k = 0; k < images->count; k++)
    each[k] = images->at + k;
  fmpz_mpoly_compose_fmpz_mpoly(out, p, each, from, to);
}

static void evaluate(fmpz_mpoly_t out, const char *formula, const builder *b) {
  fmpz_mpoly_t p;
  fmpz_mpoly_init(p, b->formula_ring);
  fmpz_mpoly_set_str_pretty(p, formula, FORMULA_NAMES, b->formula_ring);
  substitute(out, p, &b->numbers, b->formula_ring, b->ring);
  fmpz_mpoly_clear(p, b->formula_ring);
}

/* Brings up to six of the values, from `first` on and round the end, over one denominator. */
static void set_numbers(builder *b, const agn_fraction *values, size_t count, size_t first) {
  agn_mpolys_clear(&b->numbers, b->ring);
  for (size_t k = 0; k < sizeof FORMULA_NAMES / sizeof *FORMULA_NAMES; k++)
    agn_mpolys_push(&b->numbers, b->ring);
  fmpz_mpoly_struct *at = b->numbers.at, *common = at + MAX_NUMBERS, *spare = common + 1;
  fmpz_mpoly_one(common, b->ring);
  for (size_t k = 0; k < count && k < MAX_NUMBERS; k++) {
    take_polynomial(at + k, values[(first + k) % count].numerator, b);
    take_polynomial(spare, values[(first + k) % count].denominator, b);
    fmpz_mpoly_mul(at + k, at + k, common, b->ring);
    for (size_t i = 0; i < k; i++)
      fmpz_mpoly_mul(at + i, at + i, spare, b->ring);
    fmpz_mpoly_mul(common, common, spare, b->ring);
  }
  fmpz_mpoly_gen(common + 1, AGN_X, b->ring);
  fmpz_mpoly_gen(common + 2, AGN_Y, b->ring);
}

static void add_shape(builder *b, agn_shape_kind kind) {
  const recipe *r = RECIPES, *end = RECIPES + sizeof RECIPES / sizeof *RECIPES;
  while (r < end && r->kind != kind)
    r++;
  if (r == end) {
    refuse(
        b, AGN_BAD_INPUT,
        "a family cannot follow this kind of item exactly; write its equation, and clip it if it is bounded");
    return;
  }
  fmpz_mpoly_t p;
  fmpz_mpoly_init(p, b->ring);
  for (int k = -1; k < 4 && !has_failed(b); k++)
    if (k < 0 ? r->curve : r->others[k]) {
      evaluate(p, k < 0 ? r->curve : r->others[k], b);
      add(b, p, k < 0);
    }
  fmpz_mpoly_clear(p, b->ring);
}

static void homogenise(fmpz_mpoly_t p, agn_ring ring) {
  slong degree = agn_mpoly_curve_degree(p, ring);
  fmpz_mpoly_t form;
  fmpz_mpoly_init(form, ring);
  for (slong i = 0; i < p->length; i++) {
    ulong exponents[AGN_NUM_VARIABLES];
    fmpz_mpoly_get_term_exp_ui(exponents, p, i, ring);
    exponents[AGN_Z] = (ulong)degree - exponents[AGN_X] - exponents[AGN_Y];
    fmpz_mpoly_push_term_fmpz_ui(form, p->coeffs + i, exponents, ring);
  }
  fmpz_mpoly_sort_terms(form, ring);
  fmpz_mpoly_swap(p, form, ring);
  fmpz_mpoly_clear(form, ring);
}

/* The numbers are those of `transform`. */
static void move_pending(builder *b) {
  agn_mpolys images = {0};
  fmpz_mpoly_t moved;
  fmpz_mpoly_init(moved, b->ring);
  for (int k = 0; k < AGN_NUM_VARIABLES; k++)
    if (k <= AGN_Z)
      evaluate(agn_mpolys_push(&images, b->ring), INVERSE[k], b);
    else
      fmpz_mpoly_gen(agn_mpolys_push(&images, b->ring), k, b->ring);
  for (size_t i = 0; i < b->pending.count && !has_failed(b); i++) {
    homogenise(b->pending.at + i, b->ring);
    substitute(moved, b->pending.at + i, &images, b->ring, b->ring);
    fmpz_mpoly_swap(moved, b->pending.at + i, b->ring);
    b->first_is_own &= make_rational(b->pending.at + i, b) || i;
  }
  add(b, images.at + AGN_Z, false);
  agn_mpolys_clear(&images, b->ring);
  fmpz_mpoly_clear(moved, b->ring);
}

static void translate(builder *b) {
  fmpz_mpoly_struct *at = b->numbers.at;
  fmpz_mpoly_swap(at + 4, at, b->ring);
  fmpz_mpoly_swap(at + 5, at + 1, b->ring);
  fmpz_mpoly_set(at, at + MAX_NUMBERS, b->ring);
  fmpz_mpoly_set(at + 3, at + MAX_NUMBERS, b->ring);
  move_pending(b);
}

static void rotate(builder *b) {
  fmpz_mpoly_struct *at = b->numbers.at, *common = at + MAX_NUMBERS;
  if (!fmpz_mpoly_is_fmpz(at, b->ring) || !fmpz_mpoly_is_fmpz(common, b->ring)) {
    refuse(b, AGN_BAD_INPUT,
           "a rotation is no polynomial in its angle; with t = tan(angle/2), use transform and the cosine "
           "(1 - t^2)/(1 + t^2) and sine 2*t/(1 + t^2)");
    return;
  }
  fmpq_t degrees;
  fmpz_poly_t cosine, sine;
  fmpz_t denominator;
  fmpz_init(denominator);
  fmpq_init(degrees);
  fmpz_poly_init(cosine);
  fmpz_poly_init(sine);
  fmpz_mpoly_get_fmpz(fmpq_numref(degrees), at, b->ring);
  fmpz_mpoly_get_fmpz(fmpq_denref(degrees), common, b->ring);
  fmpq_canonicalise(degrees);
  ulong order = agn_field_order_with(4, degrees);
  const agn_field *field = order ? agn_field_of_order(order) : NULL;
  if (field) {
    agn_field_rotation(cosine, sine, denominator, degrees, b->field = field);
    for (int k = 0; k < 4; k++)
      fmpz_mpoly_set_fmpz_poly(at + k, k % 3 ? sine : cosine, AGN_GENERATOR, b->ring);
    fmpz_mpoly_neg(at + 2, at + 2, b->ring);
    fmpz_mpoly_set_fmpz(common, denominator, b->ring);
    move_pending(b);
  } else {
    refuse(b, AGN_LIMIT, "the field of this rotation passes the limit");
  }
  agn_field_release(field);
  fmpz_clear(denominator);
  fmpq_clear(degrees);
  fmpz_poly_clear(cosine);
  fmpz_poly_clear(sine);
}

static void end_item(builder *b) {
  for (size_t i = 0; i < b->pending.count && !agn_run_poll(b->run); i++) {
    agn_mpolys factors = {0};
    if (!fmpz_mpoly_is_zero(b->pending.at + i, b->ring))
      agn_mpolys_add_factors(&factors, b->pending.at + i, b->ring, b->run);
    for (size_t k = 0; k < factors.count; k++) {
      agn_mpolys *list = agn_mpoly_curve_degree(factors.at + k, b->ring) ? &b->curves : &b->template->walls;
      if (agn_mpolys_find(list, factors.at + k, b->ring) != AGN_NONE ||
          b->curves.count > AGN_MAX_MOVING_CURVES)
        continue;
      fmpz_mpoly_swap(agn_mpolys_push(list, b->ring), factors.at + k, b->ring);
      if (list == &b->curves)
        *AGN_PUSH(b->items) = !i && b->first_is_own ? b->item : AGN_NIL;
    }
    agn_mpolys_clear(&factors, b->ring);
  }
  agn_mpolys_clear(&b->pending, b->ring);
  b->item++;
}

static void take(void *user, agn_shape_kind kind, const agn_fraction *values, size_t count,
                 const agn_tower *tower) {
  builder *b = user;
  if (!count) {
    end_item(b);
    return;
  }
  b->tower = tower;
  b->field = tower->field;
  if (tower->num_radicals) {
    refuse(b, AGN_BAD_INPUT,
           "a family takes no root or absolute value of a variable or a parameter; write a "
           "polynomial, and clip it if need be");
    return;
  }
  set_numbers(b, values, count, 0);
  if (kind == AGN_SHAPE_CURVE && fmpz_mpoly_is_zero(b->numbers.at, b->ring))
    refuse(b, AGN_BAD_INPUT, "this is the zero polynomial, whatever the parameters are");
  else if (kind == AGN_SHAPE_CURVE)
    add(b, b->numbers.at, true);
  else if (kind == AGN_SHAPE_AFFINE || kind == AGN_SHAPE_TRANSLATE || kind == AGN_SHAPE_ROTATE)
    (kind == AGN_SHAPE_AFFINE ? move_pending : kind == AGN_SHAPE_TRANSLATE ? translate : rotate)(b);
  else if (kind != AGN_SHAPE_PATH)
    add_shape(b, kind);
  for (size_t corner = 0; kind == AGN_SHAPE_PATH && corner < count; corner += 2) {
    set_numbers(b, values, count, corner);
    add_shape(b, AGN_SHAPE_SEGMENT);
  }
  b->field = tower->field;
  for (size_t i = 0; i < tower->domain.count && !has_failed(b); i++) {
    take_polynomial(b->numbers.at, &tower->domain.at[i].polynomial, b);
    add(b, b->numbers.at, false);
  }
}

static bool holds_infinity(const agn_shape *shape) {
  bool holds = shape->at_infinity;
  for (size_t i = 0; i < shape->parts.count; i++)
    holds |= holds_infinity(shape->parts.at + i);
  return holds;
}

/* If most members hold the line at infinity then all do, so any one tells. */
static bool may_hold_infinity(const agn_family *family) {
  static char *const PROBES[] = {"101/97", "89/83", "-79/73", "-71/67", "1/61"};
  agn_scene *scene = NULL;
  for (size_t k = 0; !scene && k + 1 < sizeof PROBES / sizeof *PROBES; k++)
    scene = agn_template_member(family, PROBES + k, NULL);
  bool holds = !scene;
  for (size_t i = 0; scene && i < scene->items.count; i++)
    holds |= holds_infinity(&scene->items.at[i]->shape);
  agn_scene_free(scene);
  return holds;
}

/* Reads the template with a number for each unknown, or if `point` is NULL with those left open. The numbers
 * are named on lines before the first. */
static agn_status read_template(agn_scene *scene, const agn_family *family, char *const *point, builder *b,
                                agn_error *error) {
  agn_text text = {0};
  agn_position origin = {family->name ? family->name : "<template>", 1, 1};
  for (size_t i = 0, fixed = family->names.count; i < fixed + (point ? family->num_unknowns : 0); i++) {
    agn_text_printf(&text, "let %s = %s", agn_family_name(family, i), i < fixed ? "" : point[i - fixed]);
    if (i < fixed)
      agn_text_fmpq(&text, family->values.at[i].runs.at->first);
    agn_text_put(&text, "\n");
    origin.line--;
  }
  agn_text_put(&text, family->template);
  agn_read_options options = *family->reading;
  char *const unknowns[] = {family->unknowns[0].name, family->unknowns[1].name};
  options.parameters = unknowns;
  options.num_parameters = point ? 0 : family->num_unknowns;
  options.on_symbolic = point ? NULL : take;
  options.symbolic_user = b;
  agn_reader reader;
  if (agn_reader_open(&reader, text.at, text.count, origin, &options, error)) {
    reader.scene = scene;
    agn_read_scene_lines(&reader);
  }
  agn_free(text.at);
  return agn_reader_close(&reader);
}

agn_scene *agn_template_member(const agn_family *family, char *const *point, agn_error *error) {
  agn_scene *scene = agn_scene_new();
  if (read_template(scene, family, point, NULL, error) == AGN_OK)
    return scene;
  agn_scene_free(scene);
  return NULL;
}

static void sort_curves(agn_template *template, builder *b) {
  for (int moves = 1; moves >= 0; moves--)
    for (size_t i = 0; i < b->curves.count; i++)
      if (agn_mpoly_has_unknown(b->curves.at + i, b->ring) == moves) {
        fmpz_mpoly_struct *curve = agn_mpolys_push(&template->curves, b->ring);
        fmpz_mpoly_set(curve, b->curves.at + i, b->ring);
        homogenise(curve, b->ring);
        *AGN_PUSH(template->items) = b->items.at[i];
        template->num_moving += (size_t)moves;
      }
  fmpz_mpoly_gen(agn_mpolys_push(&template->curves, b->ring), AGN_Z, b->ring);
  *AGN_PUSH(template->items) = AGN_NIL;
}

/* Members are read with `let`, which takes fewer names than a parameter may have. */
static bool may_be_named(const char *name, const agn_family *family, agn_error *error) {
  agn_text line = {0};
  agn_scene *scene = agn_scene_new();
  agn_text_printf(&line, "let %s = 1\npoint(%s, root(x - 1, 1))", name, name);
  bool may = agn_scene_read(scene, line.at, line.count, NULL, family->reading, NULL) == AGN_OK;
  if (!may)
    agn_fail(error, AGN_BAD_INPUT, "%s cannot name a number; give the parameter another name", name);
  agn_scene_free(scene);
  agn_free(line.at);
  return may;
}

bool agn_template_init(agn_template *template, const agn_family *family, agn_ring ring, agn_run *run) {
  *template = (agn_template){.ring = ring};
  for (size_t i = 0; i < family->names.count + family->num_unknowns; i++)
    if (!may_be_named(agn_family_name(family, i), family, run->fate.error))
      return false;
  builder b = {.template = template, .ring = ring, .run = run};
  fmpz_mpoly_ctx_init(b.formula_ring, sizeof FORMULA_NAMES / sizeof *FORMULA_NAMES, ORD_LEX);
  agn_scene *unused = agn_scene_new();
  bool done = read_template(unused, family, NULL, &b, run->fate.error) == AGN_OK && !agn_run_stopped(run);
  if (done && b.curves.count > AGN_MAX_MOVING_CURVES)
    done = !agn_fail(run->fate.error, AGN_LIMIT, "the template passes the limit of %d irreducible curves",
                     AGN_MAX_MOVING_CURVES);
  sort_curves(template, &b);
  template->infinity_counts = !(family->distinctions & AGN_PROJECTIVE) || may_hold_infinity(family);
  agn_scene_free(unused);
  agn_mpolys_clear(&b.pending, ring);
  agn_mpolys_clear(&b.curves, ring);
  agn_mpolys_clear(&b.numbers, ring);
  agn_free(b.items.at);
  fmpz_mpoly_ctx_clear(b.formula_ring);
  return done;
}

void agn_template_clear(agn_template *template) {
  agn_mpolys_clear(&template->curves, template->ring);
  agn_mpolys_clear(&template->walls, template->ring);
  agn_free(template->items.at);
}
