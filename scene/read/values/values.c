#include "scene/read/values/values.h"

#include "scene/read/values/numbers.h"

static bool refuse_mixed_degrees(agn_reader *reader, const char *at) {
  return AGN_REFUSE(
      reader, at,
      "z stands only in a homogeneous polynomial, whose terms all have one degree in x, y and z; "
      "for a plane section of a surface, put a number in its place");
}

bool agn_value_node(agn_reader *reader, const char *at, agn_node_kind kind, int order, agn_term *term,
                    agn_term *other) {
  if (kind < AGN_NODE_COMPARISON && (term->is_form || (other && other->is_form)) &&
      !reader->options->on_symbolic)
    return refuse_mixed_degrees(reader, at);
  agn_node *node = AGN_NEW(agn_node, 1);
  *node = (agn_node){kind, order, 1, {*term, other ? *other : agn_term_integer(0)}, at, reader->nodes};
  reader->nodes = node;
  *term = (agn_term){.coefficient = {1, 1}, .node = node};
  if (other)
    *other = agn_term_integer(0);
  for (int i = 0; i < 2; i++)
    if (node->operands[i].node)
      node->depth = AGN_MAX(node->depth, node->operands[i].node->depth + 1);
  return (node->depth <= AGN_MAX_NESTING ||
          AGN_EXCEED(reader, at, "the nesting passes the limit of %d levels", AGN_MAX_NESTING)) &&
         (node->depth == 1 || agn_reader_spend(reader, at, sizeof *node));
}

void agn_reader_drop_nodes(agn_reader *reader, const agn_node *kept) {
  while (reader->nodes != kept) {
    agn_node *node = reader->nodes;
    reader->nodes = node->older;
    agn_term_clear(node->operands);
    agn_term_clear(node->operands + 1);
    agn_free(node);
  }
}

bool agn_value_is_number(const agn_term *term) {
  return term->node
             ? agn_value_is_number(term->node->operands) && agn_value_is_number(term->node->operands + 1)
             : agn_term_is_constant(term);
}

/* The one degree of all its monomials. False if they have several. */
static bool find_weight(int *weight, const agn_term *term) {
  *weight = term->is_form ? term->weight : (int)agn_term_degree(term);
  slong d = agn_term_field(term)->degree, degree = *weight - term->i - term->j;
  for (slong j = 0; !term->is_form && j < term->factor.rows; j++)
    if (!_fmpz_vec_is_zero(term->factor.row[j].coeffs,
                           FLINT_MIN(term->factor.row[j].length, (degree - j) * d)))
      return false;
  return true;
}

static bool set_weight(agn_reader *reader, const char *at, agn_term *term, double weight) {
  if (!agn_reader_allows_degree(reader, at, weight < 0 ? -weight : weight))
    return false;
  term->is_form = !fmpq_is_zero(&term->coefficient);
  term->weight = (int)weight;
  return true;
}

/* The polynomials are added first, since they need no nodes. */
static bool add_nodes(agn_reader *reader, const char *at, agn_terms *terms, size_t first) {
  agn_term sum = agn_term_integer(0);
  size_t kept = first;
  bool ok = true;
  for (size_t k = first; k < terms->count; k++) {
    agn_term term = terms->at[k];
    if (!term.node)
      terms->at[kept++] = term;
    else if (!sum.node)
      sum = term;
    else if (!(ok = ok && agn_value_node(reader, at, AGN_NODE_SUM, 0, &sum, &term)))
      agn_term_clear(&term);
  }
  terms->count = kept;
  ok = ok && (kept == first || (agn_values_add_up(reader, at, terms, first) &&
                                agn_value_node(reader, at, AGN_NODE_SUM, 0, &sum, terms->at + first)));
  agn_terms_truncate(terms, first);
  *AGN_PUSH(*terms) = sum;
  return ok;
}

bool agn_values_add_up(agn_reader *reader, const char *at, agn_terms *terms, size_t first) {
  const agn_term *form = NULL;
  for (const agn_term *term = terms->at + first; term < terms->at + terms->count; term++) {
    if (term->node)
      return terms->count == first + 1 || add_nodes(reader, at, terms, first);
    form = term->is_form ? term : form;
  }
  if (!form)
    return agn_terms_add_up(reader, at, terms, first);
  int weight = form->weight, own;
  for (const agn_term *term = terms->at + first; term < terms->at + terms->count; term++)
    if (!fmpq_is_zero(&term->coefficient) && !(find_weight(&own, term) && own == weight))
      return refuse_mixed_degrees(reader, at);
  return agn_terms_add_up(reader, at, terms, first) && set_weight(reader, at, terms->at + first, weight);
}

bool agn_value_multiply(agn_reader *reader, const char *at, agn_term *term, agn_term *other) {
  if (term->node || other->node)
    return agn_value_node(reader, at, AGN_NODE_PRODUCT, 0, term, other);
  if (!term->is_form && !other->is_form)
    return agn_term_multiply(reader, at, term, other);
  int weights[2];
  if (!find_weight(weights, term) || !find_weight(weights + 1, other))
    return refuse_mixed_degrees(reader, at);
  return agn_term_multiply(reader, at, term, other) && set_weight(reader, at, term, weights[0] + weights[1]);
}

bool agn_value_divide(agn_reader *reader, const char *at, agn_term *term, agn_term *divisor) {
  if (divisor->node || agn_term_degree(divisor))
    return agn_value_node(reader, at, AGN_NODE_QUOTIENT, 0, term, divisor);
  divisor->weight = -divisor->weight;
  return agn_term_invert(reader, at, divisor) && agn_value_multiply(reader, at, term, divisor);
}

static bool take_root(agn_reader *reader, const char *at, agn_term *term, const fmpz_t order) {
  if (agn_term_is_constant(term))
    return agn_term_take_root(reader, at, term, order);
  return agn_reader_allows_degree(reader, at, fmpz_get_d(order)) &&
         agn_value_node(reader, at, AGN_NODE_ROOT, (int)fmpz_get_si(order), term, NULL);
}

bool agn_value_raise(agn_reader *reader, const char *at, agn_term *term, const agn_term *exponent) {
  const fmpz *n = fmpq_numref(&exponent->coefficient), *order = fmpq_denref(&exponent->coefficient);
  if (!agn_term_is_rational(exponent))
    return AGN_REFUSE(reader, at, "%s; write a whole number or a fraction",
                      agn_term_is_constant(exponent)
                          ? "an irrational exponent makes no algebraic curve or number"
                          : "a variable in an exponent makes no polynomial");
  if (!fmpz_is_one(order) && !take_root(reader, at, term, order))
    return false;
  if (agn_term_is_constant(term))
    return agn_term_raise(reader, at, term, n);
  if (!agn_reader_allows_degree(reader, at, COEFF_IS_MPZ(*n) ? AGN_MAX_DEGREE + 1 : (double)FLINT_ABS(*n)))
    return false;
  const fmpz size = FLINT_ABS(*n);
  double weight = (double)term->weight * (double)size;
  bool is_form = term->is_form;
  bool ok = term->node ? size == 1 || agn_value_node(reader, at, AGN_NODE_POWER, (int)size, term, NULL)
                       : agn_term_raise(reader, at, term, &size) &&
                             (!is_form || set_weight(reader, at, term, weight));
  if (!ok || *n >= 0)
    return ok;
  agn_term divisor = *term;
  *term = agn_term_integer(1);
  ok = agn_value_divide(reader, at, term, &divisor);
  agn_term_clear(&divisor);
  return ok;
}

bool agn_value_absolute(agn_reader *reader, const char *at, agn_term *term) {
  if (!agn_term_is_constant(term))
    return agn_value_node(reader, at, AGN_NODE_ABSOLUTE, 0, term, NULL);
  if (agn_term_sign(term) < 0)
    fmpq_neg(&term->coefficient, &term->coefficient);
  return true;
}
