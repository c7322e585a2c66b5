/* The library in hosts that have changed the floating-point mode or MPFR's range of exponents. */
#include "agnesi/agnesi.h"
#include "tests/support/maps.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <fenv.h>
#include <string.h>

typedef enum { USUAL, DOWNWARD, UPWARD, TOWARD_ZERO, FLUSH_TO_ZERO, TRAPS, NARROW_EXPONENTS, NUM_MODES } mode;

static void set_mode(mode which) {
  static const int directions[NUM_MODES] = {[DOWNWARD] = FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
  fesetenv(FE_DFL_ENV);
  if (directions[which])
    fesetround(directions[which]);
  mpfr_set_emin(which == NARROW_EXPONENTS ? -1073 : MPFR_EMIN_DEFAULT);
  mpfr_set_emax(which == NARROW_EXPONENTS ? 1024 : MPFR_EMAX_DEFAULT);
#if defined __x86_64__
  if (which == FLUSH_TO_ZERO)
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
#elif defined __aarch64__
  if (which == FLUSH_TO_ZERO)
    __asm__ volatile("msr fpcr, %0" : : "r"(UINT64_C(1) << 24));
#endif
#ifdef __GLIBC__
  if (which == TRAPS)
    feenableexcept(FE_OVERFLOW | FE_INVALID | FE_DIVBYZERO);
#endif
}

/* Tells the modes apart by what they do. */
static uint64_t fingerprint(void) {
  volatile double least = 0x1p-1074, one = 1;
  uint64_t facts = (uint64_t)mpfr_get_emin() << 32 ^ (uint64_t)mpfr_get_emax() << 8;
#ifdef __GLIBC__
  facts ^= fegetexcept() ? 16 : 0;
#endif
  return facts ^ (least * one > 0) ^ (one + 0x1p-60 > 1) << 1 ^ (one - 0x1p-60 < 1) << 2 ^
         (0x1p-60 - one > -1) << 3;
}

typedef struct {
  uint64_t expected;
  size_t calls;
  agn_text text;
} witness;

static void attend(witness *w) {
  CU_ASSERT_EQUAL(fingerprint(), w->expected);
  w->calls++;
}

static bool on_progress(void *user, const char *stage, size_t done, size_t total) {
  (void)stage, (void)done, (void)total;
  attend(user);
  return true;
}

/* A callback may call the library again. */
static bool on_bytes(void *user, const char *bytes, size_t length) {
  agn_string_free(agn_read_number("2^2000 / 3", NULL, NULL));
  attend(user);
  agn_text_append(&((witness *)user)->text, bytes, length);
  return true;
}

static char *json_in_mode(const char *text, mode which, size_t vertices) {
  set_mode(which);
  witness progress = {.expected = fingerprint()}, sink = progress;
  agn_map *map =
      map_of(text, (agn_options){.threads = 3, .progress = on_progress, .progress_user = &progress});
  CU_ASSERT_EQUAL(agn_map_write_json(map, NULL, (agn_sink){on_bytes, &sink}, NULL), AGN_OK);
  // The scenes of circles alone are quick to draw.
  CU_ASSERT(strchr(text, '^') || agn_map_write_svg(map, NULL, (agn_sink){on_bytes, &sink}, NULL) == AGN_OK);
  CU_ASSERT_EQUAL(agn_map_num_vertices(map), vertices);
  CU_ASSERT(progress.calls && sink.calls && fingerprint() == sink.expected);
  agn_map_free(map);
  set_mode(USUAL);
  return agn_text_take(&sink.text);
}

static void every_mode_gives_the_same_bytes(void) {
  static const struct {
    const char *text;
    size_t vertices;
  } scenes[] = {{"circle(0,1,1e-155)\nsegment(1e-160,1,1,1)", 3},
                {"circle(0,0,2e103)\ncircle(1e103,1e103,2e103)", 2},
                {"y = x/2^905\npoint(2^100, 2^-805)\ny = x^2 + 1", 1},
                {"y = 10^400 x^2\ny = 2*10^400\ny^3 = x", 5},
                {"y^2 = x^3 - x\ncircle(0, 0, 1)\ny = x/3\nx y = 0.1", 16}};
  for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
    char *usual = json_in_mode(scenes[i].text, USUAL, scenes[i].vertices);
    for (mode which = DOWNWARD; which < NUM_MODES; which++) {
      char *other = json_in_mode(scenes[i].text, which, scenes[i].vertices);
      CU_ASSERT_STRING_EQUAL(other, usual);
      agn_free(other);
    }
    agn_free(usual);
  }
}

/* Horizontal tracks, at the height of their id, with points numbered along the x axis. */
static agn_range x_range(void *user, agn_point_id p) {
  attend(user);
  return (agn_range){p, p};
}

static int compare(void *user, uint32_t p, uint32_t q) {
  attend(user);
  return (p > q) - (p < q);
}

static int compare_y_at_x(void *user, agn_point_id p, agn_track_id track) {
  (void)p;
  return compare(user, 0, track);
}

static int compare_tracks(void *user, agn_track_id a, agn_track_id b, agn_point_id p) {
  (void)p;
  return compare(user, a, b);
}

static bool next_crossing(void *user, agn_track_id a, agn_track_id b, agn_point_id after, agn_crossing *out) {
  (void)a, (void)b, (void)after, (void)out;
  attend(user);
  return false;
}

static void a_geometry_is_asked_in_the_mode_of_its_host(void) {
  const agn_geometry_ops ops = {sizeof ops,     x_range,        compare,       compare, compare_y_at_x,
                                compare_tracks, compare_tracks, next_crossing, NULL};
  const agn_span spans[] = {{0, 1, 2, 0}, {1, AGN_MINUS_INFINITY, AGN_PLUS_INFINITY, 1}};
  set_mode(UPWARD);
  witness w = {.expected = fingerprint()};
  agn_graph *graph = agn_sweep(&ops, &w, spans, 2, NULL, 0, NULL, NULL);
  set_mode(USUAL);
  CU_ASSERT(graph && agn_graph_num_faces(graph) == 2 && w.calls);
  agn_graph_free(graph);
}

TEST_MAIN(TEST(every_mode_gives_the_same_bytes), TEST(a_geometry_is_asked_in_the_mode_of_its_host))
