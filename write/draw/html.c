/* A map as one HTML page: the files of write/draw/page/, and the data that they read. Points are upright. */
#include "agnesi/degeneracies.h"
#include "base/run/host.h"
#include "number/bounded/interval.h"
#include "page_files.h"
#include "write/draw/picture.h"
#include "write/json.h"

enum { DIGITS = 12, POINT_DIGITS = 16, BASE_BITS = 160, BITS_PER_DEGREE = 8 };
/* In the canvas's units, of which the window has about two. */
static const double TOLERANCE = 0x1p-12, ACCURACY = 0x1p-40, LEAST_REACH = 1e3, GREATEST_REACH = 1e12;

typedef struct {
  agn_writer out;
  agn_drawing drawing;
  agn_polyline vertices;
  double reach;
  agn_degeneracies *degeneracies;
} page;

/* The curves go on well past the farthest vertex, ever more coarsely; the page refines them as needed. */
static void trace(page *p) {
  agn_canvas *canvas = &p->drawing.canvas;
  canvas->accuracy = ACCURACY;
  p->reach = p->drawing.is_disc ? AGN_DISC_REACH : LEAST_REACH;
  for (size_t v = 0; v < agn_map_num_vertices(p->drawing.whole); v++) {
    agn_xy at = agn_drawing_vertex(&p->drawing, v);
    *AGN_PUSH(p->vertices) = at;
    p->reach = fmin(GREATEST_REACH, fmax(p->reach, 4 * fmax(fabs(at.x), fabs(at.y))));
  }
  agn_box around = agn_canvas_box_around(canvas, agn_box_grown((agn_box){{0, 0}, {0, 0}}, p->reach));
  agn_drawing_trace(&p->drawing,
                    &(agn_trace_rule){TOLERANCE / agn_canvas_stretch(canvas), TOLERANCE, around, false});
}

static void put_doubles(agn_writer *out, const char *key, const double *values, size_t count) {
  agn_json_open(out, key, '[');
  for (size_t i = 0; i < count; i++)
    agn_json_double(out, NULL, values[i], 17);
  agn_json_close(out, ']');
}

static void put_points(agn_writer *out, const char *key, const agn_polyline *points) {
  agn_json_open(out, key, '[');
  for (size_t i = 0; i < points->count; i++) {
    agn_json_double(out, NULL, points->at[i].x, POINT_DIGITS);
    agn_json_double(out, NULL, points->at[i].y, POINT_DIGITS);
  }
  agn_json_close(out, ']');
}

static void put_colour(agn_writer *out, const char *key, uint32_t colour) {
  agn_json_key(out, key);
  agn_put_char(out, '"');
  agn_put_colour(out, colour);
  agn_put_char(out, '"');
}

static void put_placement(page *p) {
  const agn_canvas *canvas = &p->drawing.canvas;
  agn_box view = p->drawing.view;
  double origin[2];
  for (int axis = 0; axis < 2; axis++)
    origin[axis] = agn_range_middle(agn_fmpq_range(canvas->origin + axis));
  put_doubles(&p->out, "origin", origin, 2);
  agn_json_double(&p->out, "unit", exp2((double)canvas->exponent), 17);
  put_doubles(&p->out, "window", (double[]){view.x.lo, view.x.hi, view.y.lo, view.y.hi}, 4);
  agn_json_double(&p->out, "up", p->drawing.y_is_down ? -1 : 1, 1);
  agn_json_bool(&p->out, "disc", p->drawing.is_disc);
  agn_json_size(&p->out, "rimItem", agn_map_line_item(p->drawing.whole));
  agn_json_double(&p->out, "reach", p->reach, 17);
  agn_json_double(&p->out, "tolerance", TOLERANCE, 17);
}

static void put_items(page *p) {
  const agn_scene *scene = agn_map_scene(p->drawing.map);
  agn_json_open(&p->out, "items", '[');
  for (size_t i = 0; i < scene->items.count; i++) {
    agn_json_open(&p->out, NULL, '{');
    agn_json_string(&p->out, "label", scene->items.at[i]->label);
    agn_json_string(&p->out, "text", scene->items.at[i]->text);
    put_colour(&p->out, "colour", p->drawing.item_colours[i]);
    agn_json_close(&p->out, '}');
  }
  agn_json_close(&p->out, ']');
}

static void put_vertices_and_edges(page *p) {
  agn_writer *out = &p->out;
  const agn_map *map = p->drawing.whole;
  size_t capacity = agn_map_scene(map)->items.count, *items = AGN_NEW(size_t, capacity + 1);
  char x[AGN_DECIMAL_SIZE(DIGITS)], y[AGN_DECIMAL_SIZE(DIGITS)];
  put_points(out, "vertexPoints", &p->vertices);
  agn_json_open(out, "vertices", '[');
  for (size_t v = 0; v < p->vertices.count; v++) {
    agn_vertex_decimals(map, v, DIGITS, x, y);
    agn_json_open(out, NULL, '{');
    agn_json_string(out, "x", x);
    agn_json_string(out, "y", y);
    if (agn_vertex_is_at_infinity(map, v))
      agn_json_bool(out, "atInfinity", true);
    agn_json_size(out, "degree", agn_vertex_degree(map, v));
    agn_json_sizes(out, "curves", items, agn_vertex_items(map, v, items, capacity));
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
  agn_json_open(out, "edgeItems", '[');
  for (size_t e = 0; e < agn_map_num_edges(map); e++)
    agn_json_sizes(out, NULL, items, agn_edge_items(map, e, items, capacity));
  agn_json_close(out, ']');
  agn_free(items);
}

static void put_faces(page *p) {
  agn_writer *out = &p->out;
  const agn_map *map = p->drawing.whole;
  size_t count = agn_map_num_faces(map);
  agn_json_open(out, "bounded", '[');
  for (size_t f = 0; f < count; f++)
    agn_json_size(out, NULL, agn_face_is_bounded(map, f));
  agn_json_close(out, ']');
  agn_json_open(out, "holes", '[');
  for (size_t f = 0; f < count; f++)
    agn_json_size(out, NULL, agn_face_holes(map, f, NULL, 0));
  agn_json_close(out, ']');
  for (size_t f = 0; f < count; f++)
    if (!agn_face_is_orientable(map, f))
      agn_json_size(out, "oneSidedFace", f);
  agn_json_open(out, "fills", '[');
  for (size_t f = 0; f < count; f++) {
    uint32_t colour = p->drawing.face_colours[agn_face_affine(map, f)];
    if (colour == AGN_NIL)
      continue;
    agn_json_open(out, NULL, '[');
    agn_json_size(out, NULL, f);
    put_colour(out, NULL, colour);
    agn_json_close(out, ']');
  }
  agn_json_close(out, ']');
}

static size_t cell_of(const page *p, agn_cell_kind kind, uint32_t affine) {
  return affine == AGN_NIL ? AGN_NONE
                           : agn_cell_from_affine(p->drawing.whole, (agn_cell){kind, affine}).index;
}

static void put_links(page *p) {
  agn_writer *out = &p->out;
  const agn_map *map = p->drawing.map;
  const agn_subdivision *s = agn_map_subdivision(map);
  uint32_t count = (uint32_t)s->pieces.count;
  put_points(out, "points", &p->drawing.points);
  agn_json_sizes(out, "starts", p->drawing.starts, count + 1);
  agn_json_open(out, "next", '[');
  for (uint32_t half = 0; half < 2 * count; half++)
    agn_json_size(out, NULL, agn_half_next(s, half));
  agn_json_close(out, ']');
  agn_json_open(out, "faceOf", '[');
  for (uint32_t half = 0; half < 2 * count; half++)
    agn_json_size(out, NULL, cell_of(p, AGN_FACE, agn_half_face(s, half)));
  agn_json_close(out, ']');
  agn_json_open(out, "edgeOf", '[');
  for (uint32_t piece = 0; piece < count; piece++)
    agn_json_size(
        out, NULL,
        cell_of(p, AGN_EDGE, piece < AGN_FIRST_PIECE ? AGN_NIL : agn_map_view(map)->half_of[piece] / 2));
  agn_json_close(out, ']');
}

/* Each piece's support, counted from 1, and negated if the polynomial is negative on the piece's left. */
static void put_piece_supports(page *p) {
  agn_canvas *canvas = &p->drawing.canvas;
  const agn_subdivision *s = agn_map_subdivision(canvas->map);
  agn_table is_negative = {0};
  agn_json_open(&p->out, "supportOf", '[');
  for (uint32_t piece = 0; piece < s->pieces.count; piece++) {
    agn_json_key(&p->out, NULL);
    if (piece < AGN_FIRST_PIECE) {
      agn_put_char(&p->out, '0');
      continue;
    }
    agn_track_id track = agn_half_cover(s, 2 * piece).track;
    uint32_t support = agn_canvas_curve(canvas, track);
    if (agn_table_find(&is_negative, track) == AGN_NIL)
      agn_table_insert(
          &is_negative, track,
          agn_half_slope_sign(canvas->map, 2 * piece, canvas->supports.polynomials.at + support) < 0);
    agn_put(&p->out, agn_table_find(&is_negative, track) ? "-" : "");
    agn_put_size(&p->out, support + 1);
  }
  agn_json_close(&p->out, ']');
  agn_free(is_negative.slots);
}

/* [i, j, hexadecimal integer, exponent of two], unless the coefficient of x^i y^j is 0. */
static void put_term(agn_writer *out, slong i, slong j, mpfr_srcptr coefficient) {
  if (!mpfr_regular_p(coefficient))
    return;
  mpz_t integer;
  mpz_init(integer);
  long exponent = mpfr_get_z_2exp(integer, coefficient), zeros = (long)mpz_scan1(integer, 0);
  mpz_tdiv_q_2exp(integer, integer, (ulong)zeros);
  char *digits = AGN_NEW(char, mpz_sizeinbase(integer, 16) + 2);
  agn_json_key(out, NULL);
  agn_putf(out, "[%ld,%ld,\"%s\",%ld]", (long)i, (long)j, mpz_get_str(digits, 16, integer), exponent + zeros);
  agn_free(digits);
  mpz_clear(integer);
}

static void put_supports(page *p) {
  const agn_canvas *canvas = &p->drawing.canvas;
  const agn_field *field = canvas->engine->field;
  agn_poly2 f = {0};
  agn_json_open(&p->out, "supports", '[');
  for (size_t k = 0; k < canvas->curves.count; k++) {
    agn_frame_curve_to_user(&f, &canvas->curves.at[k].exact, &canvas->engine->frame, field);
    mpfi_ptr c = agn_intervals_new(1, BASE_BITS + BITS_PER_DEGREE * agn_poly2_degree(&f, field));
    agn_json_open(&p->out, NULL, '[');
    for (slong j = 0; j < f.rows; j++)
      for (slong i = 0; i <= agn_poly_degree(f.row + j, field); i++) {
        agn_poly_enclose_coefficient(c, f.row + j, i, field);
        put_term(&p->out, i, j, &c->left);
      }
    agn_json_close(&p->out, ']');
    agn_intervals_free(c, 1);
  }
  agn_json_close(&p->out, ']');
  agn_poly2_clear(&f);
}

/* Each is [vertex, pairs], and a pair is [item, item, multiplicity]. */
static void put_degeneracies(agn_writer *out, const agn_degeneracies *list) {
  agn_json_open(out, "degeneracies", '[');
  for (size_t i = 0; i < agn_degeneracies_num_vertices(list); i++) {
    agn_json_open(out, NULL, '[');
    agn_json_size(out, NULL, agn_degeneracies_vertex(list, i));
    agn_json_open(out, NULL, '[');
    for (size_t k = 0, pair[3]; k < agn_degeneracies_num_pairs(list, i); k++) {
      pair[2] = agn_degeneracies_pair(list, i, k, pair, pair + 1);
      agn_json_sizes(out, NULL, pair, 3);
    }
    agn_json_close(out, ']');
    agn_json_string(out, NULL, agn_degeneracies_name(list, i));
    agn_json_close(out, ']');
  }
  agn_json_close(out, ']');
}

static void put_data(page *p) {
  agn_json_open(&p->out, NULL, '{');
  put_placement(p);
  put_items(p);
  put_vertices_and_edges(p);
  put_faces(p);
  put_links(p);
  put_piece_supports(p);
  put_supports(p);
  put_degeneracies(&p->out, p->degeneracies);
  agn_json_close(&p->out, '}');
}

void agn_put_page_head(agn_writer *out, const char *title, const char *style, const char *body) {
  agn_put(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
               "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
               "<link rel=\"icon\" href=\"data:,\">\n<title>");
  agn_put_xml(out, title);
  agn_putf(
      out,
      "</title>\n<style>\n%s</style>\n</head>\n<body>\n%s<script id=\"data\" type=\"application/json\">\n",
      style, body);
}

static void put_page(page *p) {
  const char *title = p->drawing.picture->title;
  const char *const scripts[] = {curves_js, geometry_js, paint_js, explore_js};
  agn_writer *out = &p->out;
  agn_put_page_head(out, title ? title : "Arrangement", style_css, body_html);
  put_data(p);
  agn_put(out, "</script>\n<script>\n\"use strict\";\n");
  for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++)
    agn_put(out, scripts[i]);
  agn_put(out, "</script>\n</body>\n</html>\n");
}

agn_status agn_map_write_html(const agn_map *map, const agn_picture *picture, agn_sink sink,
                              agn_error *error) {
  AGN_ENTER();
  page p = {.reach = 0};
  agn_status status = agn_drawing_init(&p.drawing, map, picture, error);
  if (status != AGN_OK)
    return status;
  if ((p.degeneracies = agn_map_degeneracies(map, error))) {
    trace(&p);
    agn_writer_init(&p.out, sink);
    put_page(&p);
    status = agn_writer_finish(&p.out, error);
  } else {
    status = error ? agn_error_status(error) : AGN_FAILED;
  }
  agn_degeneracies_free(p.degeneracies);
  agn_free(p.vertices.at);
  agn_drawing_clear(&p.drawing);
  return status;
}
