/* agnesi arrange FILE */
#include "agnesi/areas.h"
#include "agnesi/degeneracies.h"
#include "agnesi/edit.h"
#include "agnesi/exact.h"
#include "agnesi/projective.h"
#include "agnesi/sample.h"
#include "agnesi/store.h"
#include "cli/cli.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const cli_flag cli_arrange_flags[] = {
    {"--insert", "FILE", "Add the items of another scene to the map; may be repeated"},
    {"--remove", "ITEM", "Then remove an item, by its number or label; may be repeated"},
    {"--degeneracies", NULL, "List the vertices that are no simple crossings, and the overlaps"},
    {"--fill", "FACES", "Fill faces in the picture: all, bounded, or numbers such as 1,4"},
    {"--signs", NULL, "Give each face a rational point, and the sign of every polynomial there"},
    {"--areas", NULL, "Give each bounded face its area, good to --digits"},
    {"--polylines", "[TOL]", "Print the JSON, with points within TOL along each edge"},
    {"--save", "OUT", "Save the map with its scene, for arrange and locate to open"},
    {0}};

/* What depends on the map is left out while `map` is NULL, which checks the flag early. */
static void fill_faces(const cli_call *call, agn_picture *picture, const agn_map *map) {
  const char *list = cli_text(call, "--fill");
  if (!list)
    return;
  if (!strcmp(list, "all")) {
    agn_picture_fill_all_faces(picture);
  } else if (!strcmp(list, "bounded")) {
    for (size_t face = 0; map && face < agn_map_num_faces(map); face++)
      agn_picture_fill_faces(picture, &face, agn_face_is_bounded(map, face), AGN_FILL_COLOUR);
  } else {
    for (char *end = NULL; !end || *end; list = end + 1) {
      size_t face = strtoull(list, &end, 10);
      if (!isdigit((unsigned char)*list) || (*end && *end != ','))
        cli_usage_error(call, "--fill takes all, bounded, or numbers of faces such as 1,4");
      agn_picture_fill_faces(picture, &face, map != NULL, AGN_FILL_COLOUR);
    }
  }
}

static void print_count(size_t count, const char *one, const char *many) {
  printf("%zu %s", count, count == 1 ? one : many);
}

/* Two figures in brackets, each left out if it is 0. */
static void print_details(size_t first, const char *first_name, size_t second, const char *second_name) {
  if (first)
    printf(" (%zu %s%s", first, first_name, second ? ", " : ")");
  if (second)
    printf("%s%zu %s)", first ? "" : " (", second, second_name);
}

static void print_summary(const agn_map *map) {
  size_t isolated = 0, infinite = 0, closed = 0, one_sided = 0, bounded = 0, twisted_faces = 0;
  size_t items = agn_scene_num_items(agn_map_scene(map));
  for (size_t v = 0; v < agn_map_num_vertices(map); v++) {
    isolated += agn_vertex_face(map, v) != AGN_NONE;
    infinite += agn_vertex_is_at_infinity(map, v);
  }
  for (size_t e = agn_map_num_edges(map); e-- > 0 && agn_edge_is_closed(map, e); closed++)
    one_sided += agn_edge_is_twisted(map, e);
  for (size_t f = 0; f < agn_map_num_faces(map); f++) {
    bounded += agn_face_is_bounded(map, f);
    twisted_faces += !agn_face_is_orientable(map, f);
  }
  printf("%zu item%s%s: ", items, cli_plural(items),
         agn_map_is_projective(map) ? " in the projective plane" : "");
  print_count(agn_map_num_vertices(map), "vertex", "vertices");
  print_details(isolated, "isolated", infinite, "at infinity");
  printf(", %zu edge%s", agn_map_num_edges(map), cli_plural(agn_map_num_edges(map)));
  print_details(closed, "closed", one_sided, "one-sided");
  printf(", %zu face%s (%zu bounded%s)\n", agn_map_num_faces(map), cli_plural(agn_map_num_faces(map)),
         bounded, twisted_faces ? ", 1 not orientable" : "");
}

static void print_sources(const agn_map *map) {
  enum { MOST_FACES = 40 };
  puts("\nEach face, and the faces of the first and of the second map that hold it:");
  for (size_t face = 0; face < agn_map_num_faces(map) && face < MOST_FACES; face++)
    printf("%6zu  %6zu %6zu\n", face, agn_face_source(map, face, 0), agn_face_source(map, face, 1));
  if (agn_map_num_faces(map) > MOST_FACES)
    puts("   ...  --json lists all");
}

static void print_signs(const agn_map *map) {
  agn_sampler *sampler = agn_sampler_new(map);
  puts("\nEach face, the sign of each item on it (. for none), and a point inside:");
  for (size_t face = 0; face < agn_map_num_faces(map); face++) {
    const char *x, *y;
    printf("%6zu  ", face);
    for (size_t item = 0; item < agn_scene_num_items(agn_map_scene(map)); item++)
      putchar("-.+"[agn_sampler_sign(sampler, face, item) + 1]);
    agn_sampler_point(sampler, face, &x, &y);
    printf("  (%s, %s)%s\n", x, y, agn_face_is_bounded(map, face) ? "" : "  unbounded");
  }
  agn_sampler_free(sampler);
}

static void print_areas(const agn_map *map, const agn_areas *areas) {
  puts("\nThe area of each bounded face:");
  for (size_t face = 0; face < agn_map_num_faces(map); face++)
    if (agn_areas_at(areas, face))
      printf("%6zu  %s\n", face, agn_areas_at(areas, face));
  printf("   all  %s\n", agn_areas_total(areas));
}

/* With --degeneracies, --exact covers the vertices that it lists. */
static bool print_vertices(const cli_call *call, const agn_map *map) {
  if (!cli_has(call, "--degeneracies"))
    return !call->exact || agn_map_write_exact(map, call->digits, cli_sink(stdout), call->error) == AGN_OK;
  agn_degeneracies *list = agn_map_degeneracies(map, call->error);
  bool done = list && agn_degeneracies_write_text(list, call->digits, call->exact, cli_sink(stdout),
                                                  call->error) == AGN_OK;
  agn_degeneracies_free(list);
  return done;
}

static bool report(const cli_call *call, const agn_map *map, const agn_json_options *json,
                   const agn_areas *areas) {
  if (call->json)
    return agn_map_write_json(map, json, cli_sink(stdout), call->error) == AGN_OK;
  if (cli_is_stdout(cli_text(call, "--save")) || cli_draws_to_stdout(call))
    return true;
  print_summary(map);
  if (agn_map_is_overlay(map))
    print_sources(map);
  if (cli_has(call, "--signs"))
    print_signs(map);
  if (areas)
    print_areas(map, areas);
  return print_vertices(call, map);
}

static bool save(const cli_call *call, const agn_map *map) {
  const char *path = cli_text(call, "--save");
  return !path || agn_map_save(map, cli_sink(cli_create(path)), call->error) == AGN_OK;
}

int cli_present_map(const cli_call *call, agn_map *(*make)(const cli_call *call)) {
  agn_picture *picture = cli_picture(call);
  agn_json_options *json = cli_json_options(call);
  fill_faces(call, picture, NULL);
  cli_check_output(call, "--save");
  agn_map *map = make(call);
  if (map)
    fill_faces(call, picture, map);
  bool wants_areas = map && cli_has(call, "--areas");
  agn_areas *areas = wants_areas ? agn_map_areas(map, call->digits, call->options, call->error) : NULL;
  cli_progress_clear();
  agn_json_options_set_areas(json, areas);
  bool done = map && (areas || !wants_areas) && save(call, map) && cli_draw(call, map, picture) &&
              report(call, map, json, areas);
  agn_areas_free(areas);
  agn_json_options_free(json);
  agn_picture_free(picture);
  cli_drop_map(map);
  return done ? 0 : cli_fail(call);
}

static agn_map *read_map(const cli_call *call) {
  return cli_read_map(call, call->arguments[0]);
}

static int run(const cli_call *call) {
  return cli_present_map(call, read_map);
}

const cli_command cli_command_arrange = {
    .name = "arrange",
    .usage = "FILE",
    .summary = "The planar map of a scene",
    .details = "FILE holds one item a line, such as y^2 = x^3 - x, circle(0, 0, 1) or segment(0, 0, 1, 1);\n"
               "- is standard input. It may also be a saved map, an SVG drawing, a CSV table of circles,\n"
               "or a file of CGAL's.",
    .min_arguments = 1,
    .max_arguments = 1,
    .common = CLI_SVG | CLI_HTML | CLI_EXACT | CLI_PROJECTIVE,
    .flags = cli_arrange_flags,
    .run = run};
