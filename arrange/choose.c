/* Which engine takes a scene. */
#include "arrange/algebraic/engine.h"
#include "arrange/arrangement.h"
#include "arrange/circle/engine.h"
#include "arrange/outline/engine.h"
#include "scene/strokes.h"

agn_engine *agn_engine_for(const agn_scene *scene, agn_run *run, unsigned attempt) {
  if (run->options.method == AGN_METHOD_AUTO && agn_uses(&run->options, AGN_CIRCLE_KERNEL) &&
      agn_circle_engine_takes(scene, 0))
    return agn_circle_engine_new(run, attempt);
  const agn_field *field = agn_scene_field(scene, run->fate.error);
  if (field) {
    agn_engine *exact = agn_algebraic_engine_new(run, attempt, field);
    agn_field_release(field);
    bool sketches =
        agn_uses_filter(&run->options) && !run->options.released_frames && agn_outline_engine_takes(scene);
    return sketches ? agn_outline_engine_new(exact, attempt) : exact;
  }
  run->fate.status = AGN_LIMIT;
  return NULL;
}
