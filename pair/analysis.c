/* Which analysis the options ask for. */
#include "pair/analysis.h"

#include "curve/paper.h"
#include "pair/paper.h"

agn_analysis agn_analysis_for(const agn_options *options, const agn_field *field) {
  if (options->method != AGN_METHOD_PAPER)
    return (agn_analysis){agn_curve_general, agn_pair_general, WORD_MAX};
  // The paper argues from which numbers are rational, so any other field takes the general method.
  if (field->degree > 1)
    return (agn_analysis){agn_curve_general, agn_pair_general, 3};
  return (agn_analysis){agn_curve_paper, agn_pair_paper, 3};
}

const char *agn_substitution(const agn_options *options, const agn_field *field) {
  if (field->degree == 1)
    return NULL;
  bool lacks_s_t = options->isolator == AGN_ISOLATE_S_T && !agn_field_is_square_root(field);
  if (options->method == AGN_METHOD_PAPER)
    return lacks_s_t ? "the method 'general' and the default isolator ran, since 'paper' needs rational "
                       "coefficients and 's-t' a field of one square root"
                     : "the method 'general' ran, since 'paper' needs rational coefficients";
  return lacks_s_t ? "the default isolator ran, since 's-t' needs a field of one square root" : NULL;
}
