#include "write/draw/picture.h"

#include "base/run/host.h"
#include "number/bounded/interval.h"
#include "scene/read/read.h"
#include "study/region/region.h"

#include <flint/fmpq_vec.h>

enum { LEAST_SIZE = 64, GREATEST_SIZE = 16384, MAX_ASPECT_BITS = 20 };
static const uint32_t COLOUR_BITS = 0xFFFFFF;

agn_picture *agn_picture_new(void) {
  AGN_ENTER();
  agn_picture *picture = AGN_NEW(agn_picture, 1);
  agn_window_init(&picture->view);
  return picture;
}

static void clear_note(agn_note *note) {
  fmpq_clear(note->at);
  fmpq_clear(note->at + 1);
  agn_free(note->label);
}

void agn_picture_free(agn_picture *picture) {
  if (!picture)
    return;
  for (size_t i = 0; i < picture->notes.count; i++)
    clear_note(picture->notes.at + i);
  agn_free(picture->notes.at);
  agn_free(picture->rays.at);
  agn_free(picture->item_paints.at);
  agn_free(picture->face_paints.at);
  agn_free(picture->title);
  agn_scene_free(picture->legend);
  agn_window_clear(&picture->view);
  agn_free(picture);
}

static agn_status read_bounds(fmpq *bounds, const char *text, agn_error *error) {
  size_t commas = 0, at = 0;
  for (const char *c = text; *c; c++)
    commas += *c == ',';
  if (commas != 3)
    return agn_fail(error, AGN_BAD_INPUT, "a window is four numbers, X0,X1,Y0,Y1, such as -2,2,-1,1");
  for (int i = 0; i < 4; i++) {
    size_t length = strcspn(text + at, ",");
    agn_status status =
        agn_read_fmpq(bounds + i, text + at, length, (agn_position){"<view>", 1, at + 1}, error);
    if (status != AGN_OK)
      return status;
    at += length + 1;
  }
  if (fmpq_cmp(bounds, bounds + 1) >= 0 || fmpq_cmp(bounds + 2, bounds + 3) >= 0)
    return agn_fail(error, AGN_BAD_INPUT, "the window X0,X1,Y0,Y1 needs X0 < X1 and Y0 < Y1");
  return AGN_OK;
}

static bool is_too_narrow(const agn_window *window) {
  fmpq_t aspect;
  fmpq_init(aspect);
  fmpq_div(aspect, window->radius, window->radius + 1);
  double ratio = agn_fmpq_range(aspect).lo;
  fmpq_clear(aspect);
  return ratio > 1 << MAX_ASPECT_BITS || ratio * (1 << MAX_ASPECT_BITS) < 1;
}

agn_status agn_window_read(agn_window *window, const char *text, agn_error *error) {
  fmpq *bounds = _fmpq_vec_init(4);
  agn_window read;
  agn_window_init(&read);
  agn_status status = read_bounds(bounds, text, error);
  for (slong axis = 0; axis < 2; axis++) {
    fmpq_sub(read.radius + axis, bounds + 2 * axis + 1, bounds + 2 * axis);
    fmpq_div_2exp(read.radius + axis, read.radius + axis, 1);
    fmpq_add(read.centre + axis, bounds + 2 * axis, read.radius + axis);
  }
  if (status == AGN_OK && is_too_narrow(&read))
    status = agn_fail(error, AGN_LIMIT, "one side of a window may be at most a million times the other");
  if (status == AGN_OK)
    agn_window_set(window, &read);
  agn_window_clear(&read);
  _fmpq_vec_clear(bounds, 4);
  return status;
}

agn_status agn_picture_set_view(agn_picture *picture, const char *view, agn_error *error) {
  AGN_ENTER();
  agn_status status = agn_window_read(&picture->view, view, error);
  picture->has_view |= status == AGN_OK;
  return status;
}

void agn_picture_set_size(agn_picture *picture, unsigned pixels) {
  picture->size = FLINT_MAX(LEAST_SIZE, FLINT_MIN(pixels, GREATEST_SIZE));
}

void agn_picture_set_title(agn_picture *picture, const char *title) {
  agn_free(picture->title);
  picture->title = title ? agn_copy_string(title) : NULL;
}

void agn_picture_show(agn_picture *picture, agn_picture_part part, bool shown) {
  *(shown ? &picture->demanded : &picture->hidden) |= 1U << part;
  *(shown ? &picture->hidden : &picture->demanded) &= ~(1U << part);
}

void agn_picture_set_item_colour(agn_picture *picture, size_t item, uint32_t colour) {
  *AGN_PUSH(picture->item_paints) = (agn_paint){colour & COLOUR_BITS, item};
}

void agn_picture_fill_all_faces(agn_picture *picture) {
  picture->fills_all = true;
}

void agn_picture_fill_faces(agn_picture *picture, const size_t *faces, size_t count, uint32_t colour) {
  for (size_t i = 0; i < count; i++)
    *AGN_PUSH(picture->face_paints) = (agn_paint){colour & COLOUR_BITS, faces[i]};
}

void agn_picture_show_region(agn_picture *picture, const agn_region *region, uint32_t colour) {
  for (size_t face = 0; face < agn_map_num_faces(region->map); face++)
    agn_picture_fill_faces(picture, &face, region->component_of[face] != AGN_NIL, colour);
  agn_scene_free(picture->legend);
  picture->legend = agn_scene_new();
  for (size_t i = 0; i < region->outlines.count; i++) {
    if (!i || region->outlines.at[i].item != region->outlines.at[i - 1].item)
      agn_scene_append_item(picture->legend, region->scene, region->outlines.at[i].item);
    agn_picture_set_item_colour(picture, i, agn_item_ink(picture->legend->items.count - 1));
  }
}

static agn_note *add_note(agn_picture *picture, size_t vertex, const char *label) {
  agn_note *note = AGN_PUSH(picture->notes);
  *note = (agn_note){.vertex = vertex, .label = label ? agn_copy_string(label) : NULL};
  fmpq_init(note->at);
  fmpq_init(note->at + 1);
  return note;
}

void agn_picture_label_vertex(agn_picture *picture, size_t vertex, const char *label) {
  AGN_ENTER();
  // AGN_NONE is no vertex of any map, and must not pass for a mark.
  add_note(picture, FLINT_MIN(vertex, AGN_NONE - 1), label);
}

/* An irrational number is rounded far below what a picture can show. */
static agn_status read_coordinate(fmpq_t out, const char *text, const char *name, agn_error *error) {
  agn_constant value;
  agn_real near;
  agn_constant_init(&value);
  agn_real_init(&near);
  agn_status status = agn_read_constant(&value, text, strlen(text), (agn_position){name, 1, 1}, error);
  if (status == AGN_OK) {
    agn_real_set_element(&near, value.element, value.denominator, value.field);
    agn_real_refine_to(&near, AGN_MARK_BITS, value.field);
    fmpq_set(out, near.lo);
  }
  agn_real_clear(&near);
  agn_constant_clear(&value);
  return status;
}

agn_status agn_picture_add_mark(agn_picture *picture, const char *x, const char *y, const char *label,
                                agn_error *error) {
  AGN_ENTER();
  agn_note *note = add_note(picture, AGN_NONE, label);
  agn_status status = read_coordinate(note->at, x, "<x>", error);
  if (status == AGN_OK)
    status = read_coordinate(note->at + 1, y, "<y>", error);
  if (status != AGN_OK)
    clear_note(picture->notes.at + --picture->notes.count);
  return status;
}

agn_status agn_picture_add_far_mark(agn_picture *picture, const char *x, const char *y, const char *label,
                                    agn_error *error) {
  AGN_ENTER();
  agn_status status = agn_picture_add_mark(picture, x, y, label, error);
  if (status != AGN_OK)
    return status;
  agn_note *note = picture->notes.at + picture->notes.count - 1;
  note->at_infinity = true;
  if (!fmpq_is_zero(note->at) || !fmpq_is_zero(note->at + 1))
    return AGN_OK;
  clear_note(picture->notes.at + --picture->notes.count);
  return agn_fail(error, AGN_BAD_INPUT, "(0 : 0 : 0) is no point");
}
