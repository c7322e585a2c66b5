/* Clip paths and viewports, and shapes inside their motions and windows. */
#include "scene/extent.h"
#include "scene/motion.h"
#include "scene/read/svg/svg.h"

#include <flint/fmpq_vec.h>

#include <string.h>

static const double WORK_PER_WRAPPER = 600, WORK_PER_COPIED_BYTE = 100, WORK_PER_WINDOW_BYTE = 20,
                    WORK_PER_COPIED_ARC = 40000;

void agn_svg_drop_wrappers(agn_svg_reader *drawing, size_t kept) {
  while (drawing->wrappers.count > kept) {
    agn_svg_wrapper *last = drawing->wrappers.at + --drawing->wrappers.count;
    agn_shape_clear(&last->shape);
    agn_free(last->window);
  }
}

/* Adds an item whose text holds `shape` from `start` on. */
static bool read_item(agn_svg_reader *drawing, agn_scene *scene, const char *place, const char *text,
                      size_t start, const char *label) {
  agn_reader *reader = drawing->reader;
  agn_scene *own = reader->scene;
  double retained = reader->retained_bytes;
  reader->copy_length = 0;
  if (drawing->copied)
    agn_svg_blame(drawing, drawing->copied, text + start + drawing->data_start);
  reader->scene = scene;
  bool ok = agn_reader_push_text(reader, place, text, label);
  reader->scene = own;
  reader->copy_length = 0;
  reader->retained_bytes = scene == own || drawing->target.scene == scene ? reader->retained_bytes : retained;
  return ok;
}

/* The window is the union of the scene's items. */
static bool push_window(agn_svg_reader *drawing, const agn_scene *parts) {
  size_t count = parts->items.count;
  agn_text text = {0};
  for (size_t i = 0; i < count; i++)
    agn_text_printf(&text, "%s%s", i ? ", " : count > 1 ? "union(" : "", parts->items.at[i]->text);
  agn_text_put(&text, count > 1 ? ")" : "");
  agn_svg_wrapper *wrapper = AGN_PUSH(drawing->wrappers);
  wrapper->window = text.at;
  if (count == 1)
    agn_shape_copy(&wrapper->shape, &parts->items.at[0]->shape);
  else
    agn_shape_init(&wrapper->shape, AGN_SHAPE_POINT, 2);
  return agn_reader_spend(drawing->reader, drawing->scope->element->at,
                          WORK_PER_WINDOW_BYTE * (double)text.count);
}

bool agn_svg_push_viewport(agn_svg_reader *drawing, const fmpq *size) {
  fmpq *v = _fmpq_vec_init(10);
  agn_scene *rectangle = agn_scene_new();
  fmpq_set(v + 2, size);
  fmpq_set(v + 3, size + 1);
  drawing->shape.count = 0;
  drawing->copied = NULL;
  agn_svg_write_rectangle(drawing, v);
  bool ok = read_item(drawing, rectangle, drawing->scope->element->at, drawing->shape.at, 0, NULL) &&
            push_window(drawing, rectangle);
  agn_scene_free(rectangle);
  _fmpq_vec_clear(v, 10);
  return ok;
}

bool agn_svg_measure(agn_svg_reader *drawing, fmpq *box) {
  const char *place = drawing->scope->element->at;
  agn_scene *content = agn_svg_collect(drawing, NULL);
  if (!drawing->reader->status && !agn_scene_bounding_box(box, content))
    agn_reader_warn(drawing->reader, place, "the bounding box of this element is rounded to 19 digits");
  agn_scene_free(content);
  return !drawing->reader->status;
}

/* NULL unless the value is url(#id), perhaps with quotes. */
static const agn_element *find_linked(const agn_document *document, const char *value) {
  const char *at = agn_skip_spaces(value);
  if (strnlen(at, 4) < 4 || !agn_is_word(at, at + 4, "url(") || *(at += 4 + strspn(at + 4, " \"'")) != '#')
    return NULL;
  agn_text id = {0};
  agn_text_append(&id, at + 1, strcspn(at + 1, " \"')"));
  const agn_element *found = agn_document_find(document, id.at);
  agn_free(id.at);
  return found;
}

bool agn_svg_read_clip_path(agn_svg_reader *drawing) {
  const char *value = agn_svg_value(drawing, "clip-path"), *place = drawing->scope->element->at;
  if (!value || agn_css_is(value, "none") || drawing->target.is_measured)
    return true;
  const agn_element *clip = find_linked(&drawing->document, value);
  if (!clip || strcmp(agn_element_name(&drawing->document, clip), "clipPath") != 0 ||
      drawing->is_open[clip - drawing->document.elements.at])
    return agn_reader_leave_out(
        drawing->reader, place,
        "a clip-path that is no other <clipPath> of this file; the shapes are read whole");
  agn_scene *parts = agn_svg_collect(drawing, clip);
  if (!parts->items.count)
    agn_reader_warn(drawing->reader, place, "left out: an element whose clip path is empty");
  bool ok = !drawing->reader->status && parts->items.count && push_window(drawing, parts);
  agn_scene_free(parts);
  return ok;
}

static bool put_motion(agn_text *item, agn_svg_reader *drawing, const agn_shape *motion) {
  if (!agn_reader_spend_on(drawing->reader, drawing->scope->element->at, motion->numbers, motion->num_numbers,
                           6))
    return false;
  for (size_t k = 0; k < motion->num_numbers; k++) {
    agn_text_put(item, ", ");
    agn_text_decimal(item, motion->numbers + k);
  }
  return true;
}

/* Reading a shape where it stands is bounded by the file's size, and reading it again must be paid for. */
static bool pay_for_copy(agn_reader *reader, const char *place, const char *text, double work_per_byte) {
  double work = 0;
  bool is_data = false;
  for (; *text; text++) {
    is_data ^= *text == '"';
    work += is_data && (*text | 32) == 'a' ? WORK_PER_COPIED_ARC * work_per_byte / WORK_PER_COPIED_BYTE
                                           : work_per_byte;
  }
  return agn_reader_spend(reader, place, work);
}

/* Most windows are rectangles that cut nothing off, and those are better left out. */
static bool find_idle_windows(bool *is_idle, agn_svg_reader *drawing, const char *place) {
  agn_scene *bare = agn_scene_new();
  const agn_shape **motions = AGN_NEW(const agn_shape *, drawing->wrappers.count + 1);
  size_t count = 0;
  for (size_t i = drawing->wrappers.count; i-- > drawing->target.base && !drawing->reader->status;) {
    const agn_svg_wrapper *wrapper = drawing->wrappers.at + i;
    if (!wrapper->window)
      motions[count++] = &wrapper->shape;
    else if ((bare->items.count || read_item(drawing, bare, place, drawing->shape.at, 0, NULL)) &&
             pay_for_copy(drawing->reader, place, drawing->shape.at, WORK_PER_WINDOW_BYTE))
      is_idle[i] = agn_rectangle_holds(&wrapper->shape, &bare->items.at[0]->shape, motions, count);
  }
  agn_free((void *)motions);
  agn_scene_free(bare);
  return !drawing->reader->status;
}

static const char *opening_of(const agn_svg_wrapper *wrapper) {
  agn_shape_kind kind = wrapper->shape.kind;
  return wrapper->window               ? "intersection("
         : kind == AGN_SHAPE_ROTATE    ? "rotate("
         : kind == AGN_SHAPE_TRANSLATE ? "translate("
                                       : "transform(";
}

bool agn_svg_emit(agn_svg_reader *drawing, const char *place, const char *label, bool is_copy) {
  agn_reader *reader = drawing->reader;
  const agn_svg_wrapper *wrappers = drawing->wrappers.at;
  bool *is_idle = AGN_NEW(bool, drawing->wrappers.count + 1);
  agn_text item = {0};
  bool ok = (!is_copy || pay_for_copy(reader, place, drawing->shape.at, WORK_PER_COPIED_BYTE)) &&
            find_idle_windows(is_idle, drawing, place);
  for (size_t i = drawing->target.base; i < drawing->wrappers.count; i++)
    agn_text_put(&item, is_idle[i] ? "" : opening_of(wrappers + i));
  size_t start = item.count;
  agn_text_put(&item, drawing->shape.at);
  for (size_t i = drawing->wrappers.count; ok && i-- > drawing->target.base;) {
    if (is_idle[i])
      continue;
    ok = agn_reader_spend(reader, place, WORK_PER_WRAPPER) &&
         (wrappers[i].window ? pay_for_copy(reader, place, wrappers[i].window, WORK_PER_WINDOW_BYTE)
                             : put_motion(&item, drawing, &wrappers[i].shape));
    agn_text_printf(&item, "%s%s)", wrappers[i].window ? ", " : "",
                    wrappers[i].window ? wrappers[i].window : "");
  }
  ok = ok && read_item(drawing, drawing->target.scene, place, item.at, start, label);
  agn_free(item.at);
  agn_free(is_idle);
  return ok;
}
