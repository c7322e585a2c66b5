/* Arithmetic on any value: a polynomial, a form in x, y and z, or a tree of quotients, roots and absolute
 * values. Conditions are such trees too. A second operand that is not const is spoiled. */
#ifndef AGN_SCENE_READ_VALUES_VALUES_H
#define AGN_SCENE_READ_VALUES_VALUES_H

#include "scene/read/values/terms.h"

typedef enum {
  AGN_NODE_SUM,
  AGN_NODE_PRODUCT,
  AGN_NODE_QUOTIENT,
  AGN_NODE_POWER, /* of the first operand, by `order` */
  AGN_NODE_ROOT,  /* likewise */
  AGN_NODE_ABSOLUTE,
  AGN_NODE_SYMBOL,     /* the parameter number `order`, left open */
  AGN_NODE_COMPARISON, /* of the first operand with 0; `order` is the agn_relation */
  AGN_NODE_AND,
  AGN_NODE_OR
} agn_node_kind;

/* The reader owns all nodes, and terms share them. */
typedef struct agn_node {
  agn_node_kind kind;
  int order, depth;
  agn_term operands[2];
  const char *at;
  struct agn_node *older;
} agn_node;

/* Makes `term` the node of itself and of `other`, which may be NULL. */
bool agn_value_node(agn_reader *reader, const char *at, agn_node_kind kind, int order, agn_term *term,
                    agn_term *other);
/* Frees the nodes that are newer than this one. */
void agn_reader_drop_nodes(agn_reader *reader, const agn_node *kept);

/* Whether it holds no variable, though it may hold an open parameter. */
bool agn_value_is_number(const agn_term *term);
/* As agn_terms_add_up. */
bool agn_values_add_up(agn_reader *reader, const char *at, agn_terms *terms, size_t first);
bool agn_value_multiply(agn_reader *reader, const char *at, agn_term *term, agn_term *other);
bool agn_value_divide(agn_reader *reader, const char *at, agn_term *term, agn_term *divisor);
bool agn_value_raise(agn_reader *reader, const char *at, agn_term *term, const agn_term *exponent);
bool agn_value_absolute(agn_reader *reader, const char *at, agn_term *term);

#endif
