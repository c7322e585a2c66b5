/* Partitions of random templates, against members that are arranged one by one. */
#include "agnesi/locate.h"
#include "agnesi/partition.h"
#include "base/io/writer.h"
#include "base/random.h"
#include "scene/read/read.h"
#include "study/family/partition.h"
#include "study/family/template.h"
#include "tests/support/scenes.h"
#include "tests/support/suite.h"

#include <flint/fmpq_vec.h>

enum { DIGITS = 45 };

static int draw(uint64_t *state, int bound) {
  return (int)(agn_random(state) % (uint64_t)(2 * bound + 1)) - bound;
}

/* Small, sparse coefficients make degenerate members common. */
static void put_number(agn_text *text, uint64_t *state, const char *const *names, int rarity) {
  agn_text_printf(text, "(%d", draw(state, 2));
  for (; *names; names++)
    if (agn_random(state) % (uint64_t)rarity == 0)
      agn_text_printf(text, " + %d*%s", draw(state, 2), *names);
  agn_text_put(text, ")");
}

static void put_curve(agn_text *text, uint64_t *state, const char *const *names, int degree) {
  agn_text_printf(text, "x^%d", 1 + (int)(agn_random(state) % (uint64_t)degree));
  for (int i = 0; i <= degree; i++)
    for (int j = 0; i + j <= degree; j++)
      if (agn_random(state) % 3) {
        agn_text_put(text, " + ");
        put_number(text, state, names, degree + 1);
        agn_text_printf(text, "*x^%d*y^%d", i, j);
      }
}

static void put_item(agn_text *text, uint64_t *state, const char *const *names, int most_degree) {
  static const struct {
    const char *name;
    int numbers;
  } SHAPES[] = {{"circle", 3}, {"segment", 4}, {"point", 2}, {"arc", 6}};
  uint64_t kind = agn_random(state) % 12;
  if (kind >= sizeof SHAPES / sizeof *SHAPES) {
    put_curve(text, state, names, 1 + (int)(kind % (uint64_t)most_degree));
  } else {
    for (int k = 0; k < SHAPES[kind].numbers; k++) {
      agn_text_printf(text, "%s%s", k ? "" : SHAPES[kind].name, k ? ", " : "(");
      put_number(text, state, names, SHAPES[kind].numbers);
    }
    agn_text_put(text, ")");
  }
  agn_text_put(text, "\n");
}

static agn_family *random_family(uint64_t *state, const char *const *names) {
  agn_text text = {0};
  uint64_t items = 1 + agn_random(state) % (names[1] ? 2 : 3);
  agn_text_printf(&text, "# %s %s\n", names[0], names[1] ? names[1] : "");
  for (uint64_t i = 0; i < items; i++)
    put_item(&text, state, names, items == 1 ? 3 : 2);
  agn_family *family = agn_family_new();
  agn_family_set_template(family, text.at, text.count, NULL, NULL);
  agn_family_set_distinctions(family, (unsigned)(agn_random(state) % 16));
  for (; *names; names++)
    agn_family_add_unknown(family, *names, NULL);
  agn_free(text.at);
  return family;
}

static void expect_type(const agn_family *family, const fmpq *values, const char *expected) {
  agn_text texts[2] = {{0}, {0}};
  for (size_t k = 0; k < family->num_unknowns; k++)
    agn_text_fmpq(texts + k, values + k);
  agn_scene *scene = agn_template_member(family, (char *[]){texts[0].at, texts[1].at}, NULL);
  char *form = scene ? agn_scene_type(scene, family->distinctions, NULL, NULL, NULL) : NULL;
  bool agrees = form && expected ? !strcmp(form, expected) : form == expected;
  if (!agrees)
    printf("\n%s\nat %s %s with %u is %s, not %s\n", family->template, texts[0].at,
           texts[1].at ? texts[1].at : "", family->distinctions, form ? form : "invalid",
           expected ? expected : "invalid");
  CU_ASSERT(agrees);
  agn_string_free(form);
  agn_scene_free(scene);
  agn_free(texts[0].at);
  agn_free(texts[1].at);
}

static void read_number(fmpq_t out, const char *text) {
  CU_ASSERT_EQUAL(agn_read_fmpq(out, text, strlen(text), (agn_position){"", 1, 1}, NULL), AGN_OK);
}

/* No value here is within 10^-40 of a sample without being equal to it. */
static size_t cell_of(const agn_partition *partition, const fmpq_t t) {
  size_t cell = 1;
  int order = 1;
  fmpq_t value;
  fmpq_init(value);
  for (; order > 0 && cell < agn_partition_num_cells(partition); cell += 2) {
    const char *exact = agn_partition_cell_point(partition, cell, 0);
    read_number(value, *exact == 'r' ? agn_partition_cell_decimal(partition, cell) : exact);
    order = fmpq_cmp(t, value);
  }
  fmpq_clear(value);
  return order > 0 ? cell - 1 : cell - 2 - (order < 0);
}

static agn_partition *partition_of(const agn_family *family) {
  agn_error *error = agn_error_new();
  agn_partition *partition = agn_family_partition(family, 1, 1, DIGITS, NULL, error);
  if (!partition && !strstr(agn_error_message(error), "zero polynomial")) {
    printf("\n%s\n%s\n", family->template, agn_error_message(error));
    CU_FAIL("the family was refused");
  }
  agn_error_free(error);
  return partition;
}

static void samples_and_near_values_have_their_cells_type(void) {
  static const char *const NAMES[] = {"t", NULL};
  fmpq *t = _fmpq_vec_init(2), *tiny = t + 1;
  size_t values = 0;
  read_number(tiny, "1e-30");
  for (uint64_t seed = 0; seed < (uint64_t)test_rounds(25); seed++) {
    uint64_t state = seed;
    agn_family *family = random_family(&state, NAMES);
    agn_partition *partition = partition_of(family);
    for (slong k = -24; partition && k <= 24; k++) {
      fmpq_set_si(t, k, 6);
      expect_type(family, t, agn_partition_cell_form(partition, cell_of(partition, t), NULL));
    }
    for (size_t cell = 1; partition && cell < agn_partition_num_cells(partition); cell += 2, values++) {
      const char *forms[3];
      for (size_t k = 0; k < 3; k++)
        forms[k] = agn_partition_cell_form(partition, cell + k - 1, NULL);
      CU_ASSERT_FALSE(agn_same_form(forms[0], forms[1]) && agn_same_form(forms[1], forms[2]));
      for (size_t side = 0; side < 2; side++) {
        read_number(t, agn_partition_cell_decimal(partition, cell));
        (side ? fmpq_add : fmpq_sub)(t, t, tiny);
        expect_type(family, t, forms[2 * side]);
      }
    }
    agn_partition_free(partition);
    agn_family_free(family);
  }
  CU_ASSERT(values > 25);
  _fmpq_vec_clear(t, 2);
}

static size_t face_of(const agn_map *map, const char *a, const char *b) {
  agn_cell cell = {0};
  CU_ASSERT_EQUAL(agn_map_locate(map, a, b, &cell, NULL), AGN_OK);
  return cell.kind == AGN_FACE ? cell.index : AGN_NONE;
}

static void points_off_the_boundary_have_their_chambers_type(void) {
  static const char *const NAMES[] = {"a", "b", NULL};
  static const char *const GRID[] = {"-2", "-1", "-1/2", "0", "1/3", "1", "2"};
  enum { SIDE = sizeof GRID / sizeof *GRID };
  fmpq *point = _fmpq_vec_init(2);
  for (uint64_t seed = 0; seed < (uint64_t)test_rounds(8); seed++) {
    uint64_t state = agn_mix(seed + 1);
    agn_family *family = random_family(&state, NAMES);
    agn_partition *partition = partition_of(family);
    agn_map *map = partition ? agn_boundary_map(family, &partition->boundary, NULL, NULL) : NULL;
    for (size_t face = 0; map && face < agn_map_num_faces(map); face++) {
      CU_ASSERT_EQUAL(face_of(map, agn_partition_cell_point(partition, face, 0),
                              agn_partition_cell_point(partition, face, 1)),
                      face);
    }
    for (size_t k = 0; map && k < (size_t)SIDE * SIDE; k++) {
      size_t face = face_of(map, GRID[k % SIDE], GRID[k / SIDE]);
      read_number(point, GRID[k % SIDE]);
      read_number(point + 1, GRID[k / SIDE]);
      if (face != AGN_NONE)
        expect_type(family, point, agn_partition_cell_form(partition, face, NULL));
    }
    agn_map_free(map);
    agn_partition_free(partition);
    agn_family_free(family);
  }
  _fmpq_vec_clear(point, 2);
}

TEST_MAIN(TEST(samples_and_near_values_have_their_cells_type),
          TEST(points_off_the_boundary_have_their_chambers_type))
