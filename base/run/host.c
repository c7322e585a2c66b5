#include "base/run/host.h"

#include <fenv.h>
#include <float.h>
#include <mpfr.h>
#include <stdint.h>

#if defined __FAST_MATH__ || defined __ASSOCIATIVE_MATH__ || defined __RECIPROCAL_MATH__ ||                  \
    __FINITE_MATH_ONLY__
#error "Agnesi's error bounds need IEEE arithmetic: compile it without -ffast-math and its parts"
#endif
/* 16 concerns only types narrower than float. */
#if FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16
#error                                                                                                       \
    "Agnesi's error bounds need doubles without excess precision: on x86, compile it with -msse2 -mfpmath=sse"
#endif

/* What the calling thread's host had set. */
static _Thread_local struct {
  bool is_inside, has_own_environment;
  fenv_t environment;
  mpfr_exp_t least, greatest;
} host;

/* Saving and loading an environment takes a hundred cycles or more, so the usual one is recognised first. */
static bool environment_is_default(void) {
#if defined __x86_64__
  enum { SSE_FLAGS = 0x3f, SSE_DEFAULT = 0x1f80, X87_DEFAULT = 0x37f };
  uint16_t x87;
  __asm__ volatile("fnstcw %0" : "=m"(x87));
  return (__builtin_ia32_stmxcsr() & ~(unsigned)SSE_FLAGS) == SSE_DEFAULT && x87 == X87_DEFAULT;
#elif defined __aarch64__
  uint64_t control;
  __asm__ volatile("mrs %0, fpcr" : "=r"(control));
  return !control;
#else
  return false;
#endif
}

static bool has_own_exponents(void) {
  return host.least != MPFR_EMIN_DEFAULT || host.greatest != MPFR_EMAX_DEFAULT;
}

static void set_exponents(mpfr_exp_t least, mpfr_exp_t greatest) {
  mpfr_set_emin(least);
  mpfr_set_emax(greatest);
}

bool agn_host_enter(void) {
  if (host.is_inside)
    return false;
  if ((host.has_own_environment = !environment_is_default())) {
    fegetenv(&host.environment);
    fesetenv(FE_DFL_ENV);
  }
  host.least = mpfr_get_emin();
  host.greatest = mpfr_get_emax();
  if (has_own_exponents())
    set_exponents(MPFR_EMIN_DEFAULT, MPFR_EMAX_DEFAULT);
  return host.is_inside = true;
}

bool agn_host_leave(void) {
  if (!host.is_inside)
    return false;
  if (host.has_own_environment)
    fesetenv(&host.environment);
  if (has_own_exponents())
    set_exponents(host.least, host.greatest);
  host.is_inside = false;
  return true;
}

void agn_host_enter_if(const bool *left) {
  if (*left)
    agn_host_enter();
}

void agn_host_leave_if(const bool *entered) {
  if (*entered)
    agn_host_leave();
}
