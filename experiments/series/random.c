/* The cubics paper's first series: each curve goes through nine random grid points. */
#include "experiments/cubics.h"

static void perform(exp_run *run) {
  exp_cubics_by_size(run, EXP_RANDOM, "30,60,90,120,150,180,200");
}

const exp_experiment exp_experiment_random = {"random", "Cubics through random points (cubics paper)",
                                              "numbers of curves", perform, .place = 1};
