/* Boolean expressions over the items of a scene. */
#ifndef AGN_STUDY_REGION_EXPRESSION_H
#define AGN_STUDY_REGION_EXPRESSION_H

#include "scene/scene.h"

/* The operators are in the order of their binding, loosest first. */
typedef enum {
  AGN_STEP_OR,
  AGN_STEP_XOR,
  AGN_STEP_AND,
  AGN_STEP_MINUS,
  AGN_STEP_NOT,
  AGN_STEP_OPERAND,
  AGN_STEP_EMPTY
} agn_step_kind;

typedef struct {
  agn_step_kind kind;
  uint32_t operand;
} agn_step;

/* In postfix order. */
typedef AGN_ARRAY(agn_step) agn_formula;

/* Appends the formula, whose operands are items that enclose regions. */
agn_status agn_formula_read(agn_formula *out, const char *text, const agn_scene *scene, agn_error *error);

#endif
