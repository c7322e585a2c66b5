/* Which engine takes a scene. */
#include "arrange/algebraic/engine.h"
#include "arrange/algebraic/state.h"
#include "arrange/arrangement.h"
#include "arrange/circle/engine.h"
#include "arrange/outline/engine.h"
#include "scene/strokes.h"

/* Takes over the field. */
static void adopt_field(agn_algebraic *e, const agn_field *field) {
  if (field->degree == 1)
    return;
  agn_field old = e->field;
  e->field = *field;
  e->field.modular_filter = old.modular_filter;
  e->field.isolator = old.isolator;
  agn_field_release(&old);
  e->analysis = agn_analysis_for(&e->base.run->options, &e->field);
  agn_prime_clear(&e->prime);
  nmod_poly_clear(e->traces);
  agn_prime_init_at(&e->prime, field->residue.mod.n, field->degree, field->residue.powers + 1, 1);
  nmod_poly_init_mod(e->traces, e->prime.mod);
  nmod_poly_one(e->traces);
}

agn_engine *agn_engine_for(const agn_scene *scene, agn_run *run, unsigned attempt) {
  if (run->options.method == AGN_METHOD_AUTO && agn_uses(&run->options, AGN_CIRCLE_KERNEL) &&
      agn_circle_engine_takes(scene, 0))
    return agn_circle_engine_new(run, attempt);
  const agn_field *field = agn_scene_field(scene, run->fate.error);
  if (field) {
    agn_engine *exact =
        agn_algebraic_engine_new(run, attempt, field->order % 4 || !field->order ? 4 : field->order);
    adopt_field((agn_algebraic *)exact, field);
    bool sketches =
        agn_uses_filter(&run->options) && !run->options.released_frames && agn_outline_engine_takes(scene);
    return sketches ? agn_outline_engine_new(exact, attempt) : exact;
  }
  run->fate.status = AGN_LIMIT;
  return NULL;
}
