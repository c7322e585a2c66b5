/* A formula as a tree that keeps its value while operands change. A chain of one operator is one gate, so a
 * change in the union of many items takes constant time. */
#ifndef AGN_STUDY_REGION_CIRCUIT_H
#define AGN_STUDY_REGION_CIRCUIT_H

#include "study/region/expression.h"

typedef struct {
  AGN_ARRAY(struct agn_gate) gates;
  uint32_t *first_use; /* per operand */
  uint32_t root;
} agn_circuit;

/* All operands start false. */
void agn_circuit_init(agn_circuit *out, const agn_formula *formula, size_t num_operands);
void agn_circuit_clear(agn_circuit *circuit);
void agn_circuit_flip(agn_circuit *circuit, uint32_t operand);
bool agn_circuit_holds(const agn_circuit *circuit);

#endif
