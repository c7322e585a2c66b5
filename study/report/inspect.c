/* The public entries of the reports, which go aside where they may take long. */
#include "arrange/watch.h"
#include "base/run/aside.h"
#include "base/run/host.h"
#include "study/report/report.h"

typedef struct {
  agn_scene *scene;
  size_t count, items[2];
  unsigned flags, digits;
} request;

static void *answer(void *context, const agn_options *options, agn_error *error) {
  const request *r = context;
  return r->count == 1
             ? agn_report_on_curve(r->scene, r->items[0], r->flags, r->digits, options, error)
             : agn_report_on_pair(r->scene, r->items[0], r->items[1], r->flags, r->digits, options, error);
}

static void free_request(void *context) {
  agn_scene_free(((request *)context)->scene);
  agn_free(context);
}

static void free_report(void *report) {
  agn_report_free(report);
}

static agn_report *inspect(request given, const agn_options *options, agn_error *error) {
  enum { LIGHT_DIGITS = 1000 };
  static const agn_errand errand = {answer, free_request, free_report};
  bool asks_much = given.digits > LIGHT_DIGITS || given.flags & (AGN_INSPECT_EXACT | AGN_INSPECT_FLEXES);
  if (!options || !options->progress || !(asks_much || agn_scene_is_heavy(given.scene)))
    return answer(&given, options, error);
  request *copy = AGN_NEW(request, 1);
  *copy = given;
  copy->scene = agn_scene_copy(given.scene);
  return agn_run_aside(&errand, copy, options, error);
}

agn_report *agn_inspect_curve(const agn_scene *scene, size_t item, unsigned flags, unsigned digits,
                              const agn_options *options, agn_error *error) {
  AGN_ENTER();
  return inspect((request){(agn_scene *)scene, 1, {item}, flags, digits}, options, error);
}

agn_report *agn_inspect_pair(const agn_scene *scene, size_t first, size_t second, unsigned flags,
                             unsigned digits, const agn_options *options, agn_error *error) {
  AGN_ENTER();
  return inspect((request){(agn_scene *)scene, 2, {first, second}, flags, digits}, options, error);
}
