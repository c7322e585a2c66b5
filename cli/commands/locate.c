/* agnesi locate FILE X Y */
#include "agnesi/projective.h"
#include "agnesi/query.h"
#include "cli/cli.h"

#include <stdlib.h>
#include <string.h>

static const char *const KINDS[] = {"face", "edge", "vertex"};

typedef struct {
  const cli_call *call;
  const agn_map *map;
  agn_picture *picture;
  size_t count;
  bool has_failed;
} query;

static void print_items(const agn_map *map, agn_cell cell) {
  size_t (*list)(const agn_map *, size_t, size_t *, size_t) =
      cell.kind == AGN_EDGE ? agn_edge_items : agn_vertex_items;
  size_t count = list(map, cell.index, NULL, 0), *items = cli_alloc(count, sizeof *items);
  list(map, cell.index, items, count);
  printf(", on item%s", cli_plural(count));
  for (size_t i = 0; i < count; i++)
    printf("%s %zu", i ? "," : "", items[i]);
  free(items);
}

static void print_cell(const agn_map *map, agn_cell cell) {
  printf("%s %zu", KINDS[cell.kind], cell.index);
  if (cell.kind == AGN_FACE)
    fputs(agn_face_is_bounded(map, cell.index) ? ", bounded" : ", unbounded", stdout);
  else
    print_items(map, cell);
  putchar('\n');
}

static bool is_far(const cli_call *call) {
  return call->num_arguments == 4;
}

static void mark(const query *s, const char *x, const char *y, agn_cell cell) {
  if (!cli_draws(s->call))
    return;
  (is_far(s->call) ? agn_picture_add_far_mark : agn_picture_add_mark)(s->picture, x, y, NULL, NULL);
  if (cell.kind == AGN_FACE)
    agn_picture_fill_faces(s->picture, &cell.index, 1, AGN_FILL_COLOUR);
}

static agn_ray_direction direction_of(const cli_call *call) {
  return (agn_ray_direction)cli_choice(call, "--ray",
                                       (const char *const[]){"up", "down", "left", "right", NULL});
}

static bool shoot(const query *s, const char *x, const char *y) {
  const cli_call *call = s->call;
  agn_ray *ray = agn_map_shoot(s->map, x, y, direction_of(call), call->error);
  if (ray && cli_draws(call))
    agn_picture_show_ray(s->picture, ray);
  bool done = ray && (cli_draws_to_stdout(call) || agn_ray_write(ray, call->json, call->digits, call->exact,
                                                                 cli_sink(stdout), call->error) == AGN_OK);
  agn_ray_free(ray);
  return done;
}

static void report_ray(void *user, const char *x, const char *y, agn_cell cell) {
  query *s = user;
  (void)cell;
  if (s->call->json)
    fputs(s->count++ ? "," : "{\"points\": [\n", stdout);
  else if (!cli_draws_to_stdout(s->call))
    printf("%s %s: ", x, y);
  s->has_failed |= !shoot(s, x, y);
}

static void report(void *user, const char *x, const char *y, agn_cell cell) {
  query *s = user;
  mark(s, x, y, cell);
  if (s->call->json) {
    printf("%s\n  {\"x\": \"%s\", \"y\": \"%s\", \"kind\": \"%s\", \"index\": %zu}",
           s->count++ ? "," : "{\"points\": [", x, y, KINDS[cell.kind], cell.index);
  } else if (!cli_draws_to_stdout(s->call)) {
    printf("%s %s: ", x, y);
    print_cell(s->map, cell);
  }
}

static bool locate_file(query *s, const char *path) {
  if (agn_map_locate_file(s->map, path, cli_has(s->call, "--ray") ? report_ray : report, s, s->call->error) !=
          AGN_OK ||
      s->has_failed)
    return false;
  if (s->call->json)
    puts(s->count ? "]}" : "{\"points\": []}");
  return true;
}

static bool locate_one(const query *s, const char *x, const char *y) {
  if (cli_has(s->call, "--ray"))
    return shoot(s, x, y);
  agn_cell cell;
  if ((is_far(s->call) ? agn_map_locate_at_infinity : agn_map_locate)(s->map, x, y, &cell, s->call->error) !=
      AGN_OK)
    return false;
  mark(s, x, y, cell);
  if (s->call->json)
    printf("{\"kind\": \"%s\", \"index\": %zu}\n", KINDS[cell.kind], cell.index);
  else if (!cli_draws_to_stdout(s->call))
    print_cell(s->map, cell);
  return true;
}

/* Before the map is built, which may take long. */
static bool check_point(const cli_call *call) {
  for (size_t i = 1; i < call->num_arguments - is_far(call); i++) {
    char *number = agn_read_number(call->arguments[i], i == 1 ? "<x>" : "<y>", call->error);
    if (!number)
      return false;
    agn_string_free(number);
  }
  return true;
}

static int run(const cli_call *call) {
  const char *points = cli_text(call, "--points");
  if (call->num_arguments != (points ? 1U : 3U + is_far(call)))
    cli_usage_error(call,
                    "give either a point, as in 'agnesi locate FILE X Y', or a file of them with --points");
  if (points && !strcmp(points, "-") && !strcmp(call->arguments[0], "-"))
    cli_usage_error(call, "the scene and the points cannot both come from standard input");
  if (is_far(call) && (strcmp(call->arguments[3], "0") != 0 || cli_has(call, "--ray")))
    cli_usage_error(call, "a third coordinate is 0, for a point at infinity, from which no ray starts");
  direction_of(call);
  if (call->exact && !cli_has(call, "--ray"))
    cli_usage_error(call, "--exact goes with --ray, whose end it gives");
  query s = {call, .picture = cli_picture(call)};
  agn_map *map = check_point(call) ? cli_read_map(call, call->arguments[0]) : NULL;
  s.map = map;
  bool done = map &&
              (points ? locate_file(&s, points) : locate_one(&s, call->arguments[1], call->arguments[2])) &&
              cli_draw(call, map, s.picture);
  agn_picture_free(s.picture);
  cli_drop_map(map);
  return done ? 0 : cli_fail(call);
}

static const cli_flag flags[] = {
    {"--points", "FILE", "Locate every point of a file, one \"X Y\" a line"},
    {"--ray", "DIRECTION", "Find what a ray from the point meets first: up, down, left or right"},
    {0}};

const cli_command cli_command_locate = {
    .name = "locate",
    .usage = "FILE X Y",
    .summary = "The face, edge or vertex that holds a point",
    .details = "FILE is a scene or a saved map. X and Y are exact numbers, such as 0.1, -3/7 or sqrt(2).\n"
               "In the projective plane, X Y 0 is a point at infinity.\n"
               "The index is that of 'agnesi arrange' with the same file and flags.",
    .min_arguments = 1,
    .max_arguments = 4,
    .common = CLI_SVG | CLI_HTML | CLI_EXACT | CLI_PROJECTIVE,
    .flags = flags,
    .run = run};
