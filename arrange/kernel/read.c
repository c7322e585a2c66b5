/* The kernel's polynomials and numbers, from text. */
#include "agnesi/read.h"
#include "arrange/kernel/kernel.h"
#include "base/host.h"

agn_polynomial *agn_polynomial_new(const char *text, agn_error *error) {
  agn_scene *scene = agn_scene_new();
  agn_polynomial *f =
      agn_scene_add(scene, text, error) == AGN_OK ? agn_polynomial_of_item(scene, 0, error) : NULL;
  agn_scene_free(scene);
  return f;
}

agn_number *agn_number_new(const char *text, agn_error *error) {
  AGN_ENTER();
  char *fraction = agn_read_number(text, NULL, error);
  if (!fraction)
    return NULL;
  fmpq_t value;
  fmpq_init(value);
  fmpq_set_str(value, fraction, 10);
  agn_number *a = agn_number_of_fmpq(value);
  fmpq_clear(value);
  agn_string_free(fraction);
  return a;
}
