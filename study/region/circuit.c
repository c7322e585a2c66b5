#include "study/region/circuit.h"

#include <string.h>

/* An operand is an exclusive or, whose one input is set from outside. */
typedef struct agn_gate {
  agn_step_kind kind;
  bool is_negated;
  uint32_t inputs, true_inputs;
  uint32_t parent;
  uint32_t next_use; /* of the same operand */
} gate;

static bool value_of(const gate *g) {
  bool value = g->kind == AGN_STEP_AND  ? g->true_inputs == g->inputs
               : g->kind == AGN_STEP_OR ? g->true_inputs
                                        : g->true_inputs % 2;
  return value != g->is_negated;
}

static uint32_t add_gate(agn_circuit *c, agn_step_kind kind) {
  *AGN_PUSH(c->gates) = (gate){kind, .parent = AGN_NIL, .next_use = AGN_NIL};
  return (uint32_t)c->gates.count - 1;
}

static uint32_t attach(agn_circuit *c, uint32_t parent, uint32_t input) {
  c->gates.at[input].parent = parent;
  c->gates.at[parent].inputs++;
  c->gates.at[parent].true_inputs += value_of(c->gates.at + input);
  return parent;
}

static uint32_t join(agn_circuit *c, agn_step_kind kind, uint32_t a, uint32_t b) {
  if (kind == AGN_STEP_MINUS) {
    c->gates.at[b].is_negated ^= true;
    kind = AGN_STEP_AND;
  }
  bool extends = c->gates.at[a].kind == kind && !c->gates.at[a].is_negated;
  return attach(c, extends ? a : attach(c, add_gate(c, kind), a), b);
}

void agn_circuit_init(agn_circuit *out, const agn_formula *formula, size_t num_operands) {
  *out = (agn_circuit){.first_use = AGN_NEW(uint32_t, num_operands + 1)};
  memset(out->first_use, 0xff, num_operands * sizeof *out->first_use);
  uint32_t *stack = AGN_NEW(uint32_t, formula->count + 1), *top = stack;
  AGN_RESERVE(out->gates, formula->count);
  for (const agn_step *step = formula->at; step < formula->at + formula->count; step++) {
    if (step->kind >= AGN_STEP_OPERAND) {
      *++top = add_gate(out, step->kind);
    } else if (step->kind == AGN_STEP_NOT) {
      out->gates.at[*top].is_negated ^= true;
    } else {
      top--;
      *top = join(out, step->kind, top[0], top[1]);
    }
    if (step->kind == AGN_STEP_OPERAND) {
      out->gates.at[*top].next_use = out->first_use[step->operand];
      out->first_use[step->operand] = *top;
    }
  }
  out->root = *top;
  agn_free(stack);
}

void agn_circuit_clear(agn_circuit *circuit) {
  agn_free(circuit->gates.at);
  agn_free(circuit->first_use);
}

void agn_circuit_flip(agn_circuit *circuit, uint32_t operand) {
  gate *gates = circuit->gates.at;
  for (uint32_t use = circuit->first_use[operand]; use != AGN_NIL; use = gates[use].next_use) {
    bool rises = !gates[use].true_inputs, changes = true;
    for (uint32_t id = use; changes && id != AGN_NIL; id = gates[id].parent) {
      bool before = value_of(gates + id);
      gates[id].true_inputs += rises ? 1 : UINT32_MAX;
      rises = value_of(gates + id);
      changes = rises != before;
    }
  }
}

bool agn_circuit_holds(const agn_circuit *circuit) {
  return value_of(circuit->gates.at + circuit->root);
}
