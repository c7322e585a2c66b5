#include "scene/read/values/numbers.h"

#include "number/field/constant.h"
#include "number/field/turn.h"

#include <math.h>

enum { REMEMBERED = 64, RIGHTMOST = 0, ORDER_BITS = 24 };

typedef struct {
  const agn_field *field;
  fmpz_poly_t polynomial;
  size_t rank;
  agn_constant value;
} known_root;

typedef struct {
  const agn_field *a, *b, *joined;
} known_join;

/* Each list is a ring, and counts all that it was given. */
struct agn_known_numbers {
  AGN_ARRAY(const agn_field *) held;
  known_root roots[REMEMBERED];
  known_join joins[REMEMBERED];
  agn_embedding embeddings[REMEMBERED];
  size_t num_roots, num_joins, num_embeddings;
};

static struct agn_known_numbers *known_to(agn_reader *reader) {
  if (!reader->numbers)
    reader->numbers = AGN_NEW(struct agn_known_numbers, 1);
  return reader->numbers;
}

static void forget_root(known_root *root) {
  fmpz_poly_clear(root->polynomial);
  agn_constant_clear(&root->value);
}

void agn_reader_forget_numbers(agn_reader *reader) {
  struct agn_known_numbers *known = reader->numbers;
  if (!known)
    return;
  for (size_t i = 0; i < REMEMBERED; i++) {
    forget_root(known->roots + i);
    agn_embedding_clear(known->embeddings + i);
  }
  for (size_t i = 0; i < known->held.count; i++)
    agn_field_release(known->held.at[i]);
  agn_free(known->held.at);
  agn_free(known);
}

const agn_field *agn_reader_hold(agn_reader *reader, const agn_field *field) {
  struct agn_known_numbers *known = known_to(reader);
  double degree = (double)field->degree;
  if (field->degree > 1) {
    *AGN_PUSH(known->held) = field;
    reader->retained_bytes += 1024 + degree * degree * (64 + (double)field->weight_bits);
  }
  return field;
}

static bool exceed_field(agn_reader *reader, const char *at) {
  return AGN_EXCEED(reader, at, AGN_FIELD_TOO_LARGE, AGN_MAX_FIELD_DEGREE);
}

const agn_field *agn_reader_join(agn_reader *reader, const char *at, const agn_field *a, const agn_field *b) {
  if (a->degree < b->degree)
    return agn_reader_join(reader, at, b, a);
  if (a == b || b->degree == 1)
    return a;
  struct agn_known_numbers *known = known_to(reader);
  for (size_t i = 0; i < AGN_MIN(known->num_joins, REMEMBERED); i++)
    if (known->joins[i].a == a && known->joins[i].b == b)
      return known->joins[i].joined;
  const agn_field *joined = agn_field_holds(a, b) ? a : agn_field_holds(b, a) ? b : NULL;
  if (!joined) {
    double size = fmin((double)(a->degree * b->degree), 2 * AGN_MAX_FIELD_DEGREE);
    if (!agn_reader_spend(reader, at, 10 * size * size * size) || !agn_reader_has_room(reader, at, 0))
      return NULL;
    joined = agn_field_join(a, b);
    if (!(joined ? agn_reader_hold(reader, joined) != NULL : exceed_field(reader, at)))
      return NULL;
  }
  known->joins[known->num_joins++ % REMEMBERED] = (known_join){a, b, joined};
  return joined;
}

const agn_embedding *agn_reader_embedding(agn_reader *reader, const agn_field *from, const agn_field *to) {
  struct agn_known_numbers *known = known_to(reader);
  for (size_t i = 0; i < AGN_MIN(known->num_embeddings, REMEMBERED); i++)
    if (known->embeddings[i].from == from && known->embeddings[i].to == to)
      return known->embeddings + i;
  agn_embedding *embedding = known->embeddings + known->num_embeddings++ % REMEMBERED;
  agn_embedding_clear(embedding);
  agn_embedding_init(embedding, from, to);
  return embedding;
}

static bool set_element(agn_reader *reader, const char *at, agn_term *term, const fmpz_poly_t element,
                        const fmpz_t denominator, const agn_field *field) {
  agn_poly2 constant = {0};
  fmpz_poly_set(agn_poly2_row(&constant, 0), element);
  agn_term_clear(term);
  return agn_term_set(reader, at, term, &constant, denominator, field);
}

/* The root's minimal polynomial divides the norm of p, which is factored. */
static bool pay_for_root(agn_reader *reader, const char *at, const fmpz_poly_t p, const agn_field *field) {
  double degree = (double)(agn_poly_degree(p, field) * field->degree);
  double bits = (double)field->degree *
                (fabs((double)fmpz_poly_max_bits(p)) + (double)((field->degree - 1) * field->weight_bits));
  return (degree <= AGN_MAX_DEGREE || exceed_field(reader, at)) && agn_reader_has_room(reader, at, 0) &&
         agn_reader_spend(reader, at, degree * degree * agn_product_work(bits, bits));
}

static bool find_root(agn_reader *reader, const char *at, agn_constant *out, const fmpz_poly_t p,
                      const agn_field *field, size_t rank) {
  agn_roots roots = {0};
  bool ok = pay_for_root(reader, at, p, field) && agn_real_roots(&roots, p, field, NULL);
  if (ok && rank > roots.count)
    ok = roots.count
             ? AGN_REFUSE(reader, at, "there is no such root: the polynomial has only %zu distinct real %s",
                          roots.count, roots.count > 1 ? "roots" : "root")
             : AGN_REFUSE(reader, at, "there is no such root: the polynomial has no real root");
  ok = ok && (agn_constant_set_real(out, &roots.at[(rank ? rank : roots.count) - 1].value, field) ||
              exceed_field(reader, at));
  agn_roots_clear(&roots);
  return ok;
}

static bool set_root(agn_reader *reader, const char *at, agn_term *term, const fmpz_poly_t p,
                     const agn_field *field, size_t rank) {
  struct agn_known_numbers *known = known_to(reader);
  known_root *root = known->roots, *end = root + AGN_MIN(known->num_roots, REMEMBERED);
  while (root < end && !(root->field == field && root->rank == rank && fmpz_poly_equal(root->polynomial, p)))
    root++;
  if (root == end) {
    root = known->roots + known->num_roots++ % REMEMBERED;
    forget_root(root);
    *root = (known_root){.rank = rank};
    agn_constant_init(&root->value);
    if (!find_root(reader, at, &root->value, p, field, rank))
      return false;
    root->field = field;
    fmpz_poly_set(root->polynomial, p);
    agn_reader_hold(reader, agn_field_retain(root->value.field));
  }
  return set_element(reader, at, term, root->value.element, root->value.denominator, root->value.field);
}

static bool take_rational_root(fmpq_t value, const fmpz_t order) {
  if (fmpq_is_zero(value) || fmpq_is_pm1(value) || fmpz_cmp_ui(order, fmpq_height_bits(value)) > 0)
    return fmpq_is_zero(value) || fmpq_is_pm1(value);
  fmpq *root = _fmpq_vec_init(2), *power = root + 1;
  fmpz_root(fmpq_numref(root), fmpq_numref(value), fmpz_get_si(order));
  fmpz_root(fmpq_denref(root), fmpq_denref(value), fmpz_get_si(order));
  fmpq_pow_si(power, root, fmpz_get_si(order));
  bool is_exact = fmpq_equal(power, value);
  if (is_exact)
    fmpq_swap(value, root);
  _fmpq_vec_clear(root, 2);
  return is_exact;
}

bool agn_term_take_root(agn_reader *reader, const char *at, agn_term *term, const fmpz_t order) {
  if (fmpz_is_even(order) && agn_term_sign(term) < 0)
    return AGN_REFUSE(reader, at, "an even root of a negative number is not real");
  if (!agn_reader_spend_on(reader, at, &term->coefficient, 1, 8))
    return false;
  if (!term->field && take_rational_root(&term->coefficient, order))
    return true;
  if (fmpz_cmp_ui(order, AGN_MAX_DEGREE) > 0)
    return exceed_field(reader, at);
  const agn_field *field = agn_term_field(term);
  agn_poly2 p = {0};
  fmpz_t denominator;
  fmpz_init(denominator);
  agn_term_get(&p, denominator, term);
  agn_poly2_neg(&p);
  agn_poly2_set_term(&p, fmpz_get_si(order) * field->degree, 0, denominator);
  bool ok = set_root(reader, at, term, p.row, field, RIGHTMOST);
  agn_poly2_clear(&p);
  fmpz_clear(denominator);
  return ok;
}

bool agn_term_choose_root(agn_reader *reader, const char *at, agn_term *term, const fmpz_t rank) {
  agn_poly2 p = {0};
  fmpz_t denominator;
  fmpz_init(denominator);
  agn_term_get(&p, denominator, term);
  bool ok = p.rows == 1
                ? set_root(reader, at, term, p.row, agn_term_field(term),
                           fmpz_cmp_ui(rank, AGN_MAX_DEGREE) > 0 ? AGN_MAX_DEGREE + 1 : fmpz_get_ui(rank))
                : AGN_REFUSE(reader, at, "root takes a polynomial in one variable, as in root(x^3 - 2, 1)");
  agn_poly2_clear(&p);
  fmpz_clear(denominator);
  return ok;
}

/* NULL if it is too large. */
static const agn_field *field_of_order(agn_reader *reader, const char *at, ulong order) {
  struct agn_known_numbers *known = known_to(reader);
  for (size_t i = known->held.count; i > 0 && i + REMEMBERED > known->held.count; i--)
    if (known->held.at[i - 1]->order == order)
      return known->held.at[i - 1];
  const agn_field *field = agn_field_of_order(order);
  if (!field) {
    agn_reader_report(reader, AGN_LIMIT, at,
                      "this angle needs a number field of degree above the limit of %d; angles with smaller "
                      "denominators, such as whole and half degrees, fit",
                      AGN_MAX_TURN_DEGREE);
    return NULL;
  }
  agn_reader_hold(reader, field);
  return agn_reader_spend(reader, at, 100 * (double)(field->degree * field->degree)) ? field : NULL;
}

bool agn_term_take_cosine(agn_reader *reader, const char *at, agn_term *term) {
  fmpq *turns = &term->coefficient;
  fmpq_div_2exp(turns, turns, 1);
  bool is_small = fmpz_bits(fmpq_denref(turns)) <= ORDER_BITS;
  ulong order = is_small ? fmpz_get_ui(fmpq_denref(turns)) : 0;
  const agn_field *field = field_of_order(reader, at, is_small ? order : (1UL << ORDER_BITS));
  if (!field)
    return false;
  fmpz_poly_t twice;
  fmpz_poly_init(twice);
  agn_field_cosine(twice, fmpz_fdiv_ui(fmpq_numref(turns), order), order, field);
  bool ok = set_element(reader, at, term, twice, &(fmpz){2}, field);
  fmpz_poly_clear(twice);
  return ok;
}
