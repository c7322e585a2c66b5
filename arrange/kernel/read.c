/* The kernel's polynomials and numbers, from text. */
#include "scene/read/read.h"
#include "arrange/kernel/kernel.h"
#include "base/run/host.h"

#include <string.h>

agn_polynomial *agn_polynomial_new(const char *text, agn_error *error) {
  agn_scene *scene = agn_scene_new();
  agn_polynomial *f =
      agn_scene_add(scene, text, error) == AGN_OK ? agn_polynomial_of_item(scene, 0, error) : NULL;
  agn_scene_free(scene);
  return f;
}

agn_number *agn_number_new(const char *text, agn_error *error) {
  AGN_ENTER();
  agn_constant value;
  agn_constant_init(&value);
  agn_status status = agn_read_constant(&value, text, strlen(text), (agn_position){"<text>", 1, 1}, error);
  agn_number *a =
      status == AGN_OK ? agn_number_of_element(value.element, value.denominator, value.field) : NULL;
  agn_constant_clear(&value);
  return a;
}
