/* The candidates of two unknowns, for candidates.h: the faces of the map of the boundary. */
#include "agnesi/read.h"
#include "agnesi/sample.h"
#include "study/family/candidates.h"

#include <string.h>

agn_map *agn_boundary_map(const agn_family *family, const agn_strings *boundary, const agn_options *options,
                          agn_error *error) {
  agn_read_options reading = {.variables = {family->unknowns[0].name, family->unknowns[1].name}};
  agn_options affine = options ? *options : (agn_options){0};
  affine.projective = false;
  agn_scene *scene = agn_scene_new();
  bool ok = true;
  for (size_t i = 0; ok && i < boundary->count; i++)
    ok = agn_scene_read_item(scene, boundary->at[i], "<boundary>", &reading, error) == AGN_OK;
  agn_map *map = ok ? agn_arrange(scene, &affine, error) : NULL;
  agn_scene_free(scene);
  return map;
}

static char *text_of(const fmpz_mpoly_t p, const agn_family *family, agn_ring ring) {
  const char *names[AGN_NUM_VARIABLES] = {"y", "x", "z", family->unknowns[0].name, family->unknowns[1].name,
                                          "t"};
  char *tight = fmpz_mpoly_get_str_pretty(p, names, ring);
  agn_text text = {0};
  for (const char *c = tight; *c; c++)
    agn_text_printf(&text, *c == '+' || *c == '-' ? " %c " : "%c", *c);
  flint_free(tight);
  return text.at;
}

static void add_sides(agn_mpolys *list, const agn_family *family, agn_ring ring) {
  for (int k = 0; k < 2 * AGN_MAX_UNKNOWNS; k++)
    if (family->unknowns[k / 2].has_ends) {
      const fmpq *end = family->unknowns[k / 2].ends + k % 2;
      fmpz_mpoly_struct *side = agn_mpolys_push(list, ring);
      fmpz_mpoly_gen(side, AGN_A + k / 2, ring);
      fmpz_mpoly_scalar_mul_fmpz(side, side, fmpq_denref(end), ring);
      fmpz_mpoly_sub_fmpz(side, side, fmpq_numref(end), ring);
    }
}

/* Drops the polynomials whose real points all lie on others. */
static void prune(agn_strings *boundary, const agn_map *map) {
  size_t count = boundary->count, *items = AGN_NEW(size_t, count + 1);
  bool *is_needed = AGN_NEW(bool, count + 1);
  for (size_t e = 0; e < agn_map_num_edges(map); e++)
    if (agn_edge_items(map, e, items, count))
      is_needed[*items] = true;
  for (size_t v = 0; v < agn_map_num_vertices(map); v++) {
    size_t holders = agn_vertex_items(map, v, items, count), k = 0;
    while (k < holders && !is_needed[items[k]])
      k++;
    is_needed[*items] |= k == holders;
  }
  boundary->count = 0;
  for (size_t i = 0; i < count; i++)
    if (is_needed[i])
      boundary->at[boundary->count++] = boundary->at[i];
    else
      agn_free(boundary->at[i]);
  agn_free(items);
  agn_free(is_needed);
}

static void add_chamber(agn_partition *partition, agn_sampler *sampler, size_t face) {
  const char *decimals[2];
  agn_candidate chamber = {.kind = AGN_PARTITION_CHAMBER};
  fmpq_t value;
  fmpq_init(value);
  agn_sampler_point(sampler, face, decimals, decimals + 1);
  for (int k = 0; k < 2; k++) {
    const agn_unknown *unknown = partition->share.family->unknowns + k;
    agn_text text = {0};
    agn_read_fmpq(value, decimals[k], strlen(decimals[k]), (agn_position){"<sample>", 1, 1}, NULL);
    agn_text_fmpq(&text, value);
    chamber.point[k] = text.at;
    chamber.is_outside |=
        unknown->has_ends && (fmpq_cmp(value, unknown->ends) < 0 || fmpq_cmp(value, unknown->ends + 1) > 0);
  }
  if (chamber.is_outside)
    agn_candidate_clear(&chamber);
  else
    *AGN_PUSH(partition->candidates) = chamber;
  fmpq_clear(value);
}

bool agn_list_chambers(agn_partition *partition, const agn_collisions *collisions, agn_run *run) {
  const agn_family *family = partition->share.family;
  agn_ring ring = collisions->ring;
  agn_mpolys list = {0};
  add_sides(&list, family, ring);
  for (size_t i = 0; i < collisions->factors.count; i++)
    if (agn_mpolys_find(&list, collisions->factors.at + i, ring) == AGN_NONE)
      fmpz_mpoly_set(agn_mpolys_push(&list, ring), collisions->factors.at + i, ring);
  bool done = agn_add_lone_points(&list, collisions, run);
  for (size_t i = 0; i < list.count; i++)
    *AGN_PUSH(partition->boundary) = text_of(list.at + i, family, ring);
  agn_mpolys_clear(&list, ring);
  agn_map *map = done ? agn_boundary_map(family, &partition->boundary, &run->options, run->fate.error) : NULL;
  if (!map)
    return false;
  // What is dropped has no edge, so the faces stay.
  prune(&partition->boundary, map);
  agn_sampler *sampler = agn_sampler_new(map);
  for (size_t face = 0; face < agn_map_num_faces(map) && !agn_run_poll(run); face++)
    add_chamber(partition, sampler, face);
  agn_sampler_free(sampler);
  agn_map_free(map);
  return !agn_run_stopped(run);
}
