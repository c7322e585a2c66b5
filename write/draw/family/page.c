/* A partition as a page: the files family.* of write/draw/page/, and the frames that they show. Each frame is
 * the exact picture of one member. */
#include "base/io/json.h"
#include "base/run/host.h"
#include "page_files.h"
#include "study/family/candidates.h"
#include "write/draw/family/family.h"
#include "write/draw/figure/typeset.h"

#include <flint/fmpq_vec.h>

enum { PIXELS = 480, DECIMAL_LENGTH = 12, MOST_STEPS = 15, STEPS_IN_ALL = 150, MOST_SHRINKING = 5 };

typedef struct {
  agn_family_drawing d;
  agn_writer out;
  agn_map **maps;      /* of the cells */
  agn_window *windows; /* of the cells, and last the one around them all */
  double side;
} page;

static bool put_frame(page *p, const agn_map *map, const char *value) {
  agn_figure card = AGN_EMPTY_FIGURE;
  if (!agn_draw_member(&card, &p->d, map, p->side))
    return false;
  agn_json_open(&p->out, NULL, '{');
  agn_json_string(&p->out, "value", value);
  agn_json_key(&p->out, "image");
  agn_put_char(&p->out, '"');
  agn_put_data_address(&p->out, &card);
  agn_put_char(&p->out, '"');
  agn_json_close(&p->out, '}');
  return true;
}

static void read_number(fmpq_t out, const char *text) {
  agn_read_fmpq(out, text, strlen(text), (agn_position){"<value>", 1, 1}, NULL);
}

/* Nearly the ends of an interval. Where it has none, it is followed for the span of all values, and at
 * least 2. */
static void find_ends(fmpq *ends, const page *p, size_t index) {
  const agn_partition *partition = p->d.partition;
  const agn_unknown *unknown = p->d.family->unknowns;
  size_t count = partition->cells.count;
  fmpq *span = _fmpq_vec_init(2);
  for (size_t k = 0; !unknown->has_ends && count > 1 && k < 2; k++)
    read_number(span + k, agn_partition_cell(partition, k ? count - 2 : 1)->decimal);
  fmpq_sub(span, span + 1, span);
  if (fmpq_cmp_ui(span, 2) < 0)
    fmpq_set_si(span, 2, 1);
  for (size_t k = 0; k < 2; k++) {
    size_t beside = k ? index + 1 : index - 1, across = k ? index - 1 : index + 1;
    if (beside < count) {
      read_number(ends + k, agn_partition_cell(partition, beside)->decimal);
    } else if (unknown->has_ends) {
      fmpq_set(ends + k, unknown->ends + k);
    } else {
      read_number(ends + k, across < count ? agn_partition_cell(partition, across)->decimal : "0");
      (k ? fmpq_add : fmpq_sub)(ends + k, ends + k, span);
    }
  }
  _fmpq_vec_clear(span, 2);
}

/* The ends are known only as decimals, so a step is shown only if it has the cell's type. */
static bool put_step(page *p, const agn_candidate *cell, char *value, size_t *shown) {
  agn_map *map = agn_member_map(&p->d, &value);
  char *form = map ? agn_map_type(map, p->d.family->distinctions, &p->d.options, p->d.error) : NULL;
  bool fits = agn_same_form(form, cell->form);
  bool ok = form ? !fits || put_frame(p, map, value) : agn_error_status(p->d.error) == AGN_BAD_INPUT;
  *shown += fits;
  agn_free(form);
  agn_map_free(map);
  return ok;
}

static bool put_frames(page *p, size_t index) {
  const agn_candidate *cell = agn_partition_cell(p->d.partition, index);
  size_t steps = FLINT_MIN(MOST_STEPS, STEPS_IN_ALL / (p->d.partition->cells.count / 2 + 1)), shown = 0;
  bool ok = true, is_interval = cell->kind == AGN_PARTITION_INTERVAL;
  fmpq *ends = _fmpq_vec_init(4), *width = ends + 2, *sample = ends + 3;
  if (is_interval && cell->form && steps > 1) {
    find_ends(ends, p, index);
    fmpq_sub(width, ends + 1, ends);
    fmpq_div_fmpz(width, width, &(fmpz){(slong)steps});
  }
  for (size_t k = 0; ok && fmpq_sgn(width) > 0 && k < steps; k++, fmpq_swap(ends, ends + 1)) {
    agn_text value = {0};
    fmpq_add(ends + 1, ends, width);
    agn_sample_between(sample, ends, ends + 1);
    agn_text_fmpq(&value, sample);
    ok = put_step(p, cell, value.at, &shown);
    agn_free(value.at);
  }
  _fmpq_vec_clear(ends, 4);
  return ok && (shown || put_frame(p, p->maps[index], is_interval ? cell->point[0] : NULL));
}

/* A common window lets the eye follow the curves, unless it would make this cell's too small. */
static void choose_window(page *p, size_t index) {
  agn_window *own = p->windows + index, *common = p->windows + p->d.partition->cells.count;
  fmpq_t most;
  fmpq_init(most);
  fmpq_mul_ui(most, own->radius, MOST_SHRINKING);
  p->d.picture.view = *(fmpq_cmp(common->radius, most) <= 0 ? common : own);
  fmpq_clear(most);
}

static void make_square(agn_window *window) {
  int wider = fmpq_cmp(window->radius, window->radius + 1) < 0;
  fmpq_set(window->radius + !wider, window->radius + wider);
}

static void widen(agn_window *whole, const agn_window *part) {
  fmpq *ends = _fmpq_vec_init(3), *other = ends + 2;
  for (int axis = 0; axis < 2; axis++) {
    for (int k = 0; k < 2; k++) {
      (k ? fmpq_add : fmpq_sub)(ends + k, whole->centre + axis, whole->radius + axis);
      (k ? fmpq_add : fmpq_sub)(other, part->centre + axis, part->radius + axis);
      if (fmpq_is_zero(whole->radius + axis) || (fmpq_cmp(other, ends + k) > 0) == k)
        fmpq_swap(other, ends + k);
    }
    fmpq_sub(whole->radius + axis, ends + 1, ends);
    fmpq_div_2exp(whole->radius + axis, whole->radius + axis, 1);
    fmpq_add(whole->centre + axis, ends, whole->radius + axis);
  }
  _fmpq_vec_clear(ends, 3);
}

static bool arrange_cells(page *p) {
  size_t count = p->d.partition->cells.count;
  for (size_t i = 0; i < count; i++) {
    const agn_candidate *cell = agn_partition_cell(p->d.partition, i);
    if (!cell->form)
      continue;
    if (!(p->maps[i] = agn_member_map(&p->d, cell->point)))
      return false;
    agn_window_fit(p->windows + i, agn_map_affine(p->maps[i]), NULL, 0);
    widen(p->windows + count, p->windows + i);
    make_square(p->windows + i);
  }
  make_square(p->windows + count);
  return true;
}

static void put_words(page *p, size_t index) {
  const agn_candidate *cell = agn_partition_cell(p->d.partition, index);
  agn_text text = {0}, typeset = {0};
  agn_text_cell_extent(&text, p->d.partition, index, DECIMAL_LENGTH);
  agn_typeset_unicode(&typeset, text.at);
  agn_json_string(&p->out, "extent", typeset.at);
  agn_json_string(&p->out, "exact", cell->decimal ? cell->point[0] : NULL);
  agn_json_size(&p->out, "type", p->d.types[index] + 1);
  text.count = 0;
  agn_text_printf(&text, "#%06x", agn_type_colour(p->d.types[index]));
  agn_json_string(&p->out, "colour", text.at);
  text.count = 0;
  agn_text_counts(&text, cell->counts);
  agn_json_string(&p->out, "counts", cell->form ? text.at : "no valid scene");
  agn_json_open(&p->out, "events", '[');
  for (size_t k = 0; k < cell->events.count; k++)
    agn_json_string(&p->out, NULL, cell->events.at[k].text);
  agn_json_close(&p->out, ']');
  agn_free(text.at);
  agn_free(typeset.at);
}

static bool put_data(page *p, const agn_ids *cells) {
  bool ok = true, chooses = !p->d.picture.has_view && p->d.family->num_unknowns == 1;
  p->d.picture.has_view |= chooses;
  agn_json_open(&p->out, NULL, '{');
  agn_json_string(&p->out, "name", p->d.family->unknowns->name);
  agn_json_string(&p->out, "template", p->d.family->template);
  agn_json_open(&p->out, "cellOfFace", '[');
  for (size_t face = 0; face < cells->count; face++)
    agn_json_size(&p->out, NULL, cells->at[face] == AGN_NIL ? AGN_NONE : cells->at[face]);
  agn_json_close(&p->out, ']');
  agn_json_open(&p->out, "cells", '[');
  for (size_t i = 0; ok && i < p->d.partition->cells.count && !p->out.failed; i++) {
    agn_json_open(&p->out, NULL, '{');
    put_words(p, i);
    if (chooses)
      choose_window(p, i);
    agn_json_open(&p->out, "frames", '[');
    ok = put_frames(p, i);
    agn_json_close(&p->out, ']');
    agn_json_close(&p->out, '}');
  }
  agn_json_close(&p->out, ']');
  agn_json_close(&p->out, '}');
  return ok;
}

static bool put_page(page *p, const agn_picture *picture) {
  agn_figure diagram = AGN_EMPTY_FIGURE;
  agn_ids cells = {0};
  if (!arrange_cells(p) ||
      (p->d.family->num_unknowns == 2 && !agn_draw_diagram(&diagram, &cells, &p->d, picture, p->side)))
    return false;
  agn_put_page_head(&p->out, p->d.picture.title ? p->d.picture.title : "Family", family_css, family_html);
  bool ok = put_data(p, &cells);
  agn_put(&p->out, "</script>\n<div id=\"diagram\">\n");
  if (cells.count)
    agn_put_svg_element(&p->out, &diagram);
  agn_putf(&p->out, "</div>\n<script>\n\"use strict\";\n%s</script>\n</body>\n</html>\n", family_js);
  agn_figure_clear(&diagram);
  agn_free(cells.at);
  return ok;
}

agn_status agn_partition_write_html(const agn_partition *partition, const agn_picture *picture,
                                    const agn_options *options, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  page p = {.side = picture && picture->size ? picture->size : PIXELS};
  size_t count = partition->cells.count;
  if (!agn_family_drawing_init(&p.d, partition, picture, options, error))
    return AGN_BAD_INPUT;
  agn_picture_show(&p.d.picture, AGN_PICTURE_AXES, true);
  p.maps = AGN_NEW(agn_map *, count + 1);
  p.windows = AGN_NEW(agn_window, count + 1);
  for (size_t i = 0; i <= count; i++)
    agn_window_init(p.windows + i);
  agn_writer_init(&p.out, sink);
  bool ok = put_page(&p, picture);
  for (size_t i = 0; i <= count; i++) {
    agn_window_clear(p.windows + i);
    agn_map_free(p.maps[i]);
  }
  agn_free(p.maps);
  agn_free(p.windows);
  return agn_family_drawing_finish(&p.d, &p.out, ok);
}
