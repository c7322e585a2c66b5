#include "sweep/sites.h"

#include "base/radix.h"
#include "base/sort.h"

typedef struct {
  const agn_geometry_ops *ops;
  void *geometry;
  const agn_layout *layout;
  /* The two ends of each span are numbered in turn, and then the marks. */
  agn_stop *stops;
  uint32_t *site_of;
} builder;

static agn_point_id point_of(const agn_layout *layout, size_t end) {
  if (end >= 2 * layout->spans.count)
    return layout->marks.at[end - 2 * layout->spans.count].point;
  return end % 2 ? layout->spans.at[end / 2].right : layout->spans.at[end / 2].left;
}

/* The two halves of an oval have the same ends. */
static bool repeats(const agn_layout *layout, size_t end) {
  return end >= 2 && point_of(layout, end) == point_of(layout, end - 2);
}

static int by_position(void *context, uint32_t p, uint32_t q) {
  const builder *b = context;
  return agn_stop_order(b->ops, b->geometry, b->stops + p, b->stops + q);
}

static void push_site(agn_sites *out, agn_stop stop) {
  *AGN_PUSH(out->sites) = (agn_site){stop, 0, AGN_NIL, AGN_NIL};
}

/* Orders ends whose ranges overlap. One that repeats the point of the end before it needs no geometry. */
static void order_cluster(agn_sites *out, builder *b, const agn_keyed *ends, size_t count, agn_ids *order) {
  order->count = 0;
  for (size_t i = 0; i < count; i++)
    if (!i || b->stops[ends[i].id].point != b->stops[ends[i - 1].id].point)
      *AGN_PUSH(*order) = ends[i].id;
  agn_sort_ids(order->at, order->count, by_position, b);
  for (size_t i = 0; i < order->count; i++) {
    if (!i || by_position(b, order->at[i - 1], order->at[i]))
      push_site(out, b->stops[order->at[i]]);
    b->site_of[order->at[i]] = (uint32_t)out->sites.count - 1;
  }
  for (size_t i = 1; i < count; i++)
    if (b->stops[ends[i].id].point == b->stops[ends[i - 1].id].point)
      b->site_of[ends[i].id] = b->site_of[ends[i - 1].id];
}

static void order_sites(agn_sites *out, builder *b) {
  size_t count = 2 * b->layout->spans.count + b->layout->marks.count, finite = 0;
  agn_keyed *ends = agn_resize(NULL, count, sizeof *ends);
  b->stops = agn_resize(NULL, count, sizeof *b->stops);
  b->site_of = AGN_NEW(uint32_t, count);
  for (uint32_t end = 0; end < count; end++) {
    if (repeats(b->layout, end))
      continue;
    agn_stop *stop = b->stops + end;
    *stop = agn_stop_at(b->ops, b->geometry, point_of(b->layout, end));
    stop->x = agn_range_without_nan(stop->x);
    if (stop->point < AGN_MINUS_INFINITY)
      ends[finite++] = (agn_keyed){agn_key_of(stop->x.lo), end};
  }
  agn_sort_keyed(ends, finite);
  AGN_RESERVE(out->sites, finite + 2);
  push_site(out, agn_stop_at(b->ops, b->geometry, AGN_MINUS_INFINITY));
  agn_ids order = {0};
  for (size_t first = 0, end = 0; first < finite; first = end) {
    for (uint64_t reach = ends[first].key; end < finite && ends[end].key <= reach; end++)
      reach = AGN_MAX(reach, agn_key_of(b->stops[ends[end].id].x.hi));
    order_cluster(out, b, ends + first, end - first, &order);
  }
  push_site(out, agn_stop_at(b->ops, b->geometry, AGN_PLUS_INFINITY));
  for (size_t end = 0; end < count; end++)
    if (repeats(b->layout, end))
      b->site_of[end] = b->site_of[end - 2];
    else if (b->stops[end].point == AGN_PLUS_INFINITY)
      b->site_of[end] = (uint32_t)out->sites.count - 1;
  agn_free(order.at);
  agn_free(ends);
  agn_free(b->stops);
}

static void collect_marks(agn_sites *out, agn_subdivision *s, const builder *b) {
  size_t count = b->layout->marks.count;
  agn_keyed *marks = agn_resize(NULL, count, sizeof *marks);
  agn_ids items = {0};
  for (size_t i = 0; i < count; i++)
    marks[i] = (agn_keyed){b->site_of[2 * b->layout->spans.count + i], b->layout->marks.at[i].item};
  agn_sort_keyed(marks, count);
  for (size_t i = 0; i < count; i++) {
    *AGN_PUSH(items) = marks[i].id;
    if (i + 1 < count && marks[i + 1].key == marks[i].key)
      continue;
    out->sites.at[marks[i].key].marks = agn_sets_intern(&s->sets, items.at, items.count);
    items.count = 0;
  }
  agn_free(marks);
  agn_free(items.at);
}

static void push_arc(agn_sites *out, agn_subdivision *s, agn_cover cover, uint32_t left, uint32_t right) {
  uint32_t arc = (uint32_t)out->arcs.count;
  *AGN_PUSH(out->arcs) = (agn_arc){(uint32_t)s->covers.count, right, out->sites.at[left].starting};
  *AGN_PUSH(s->covers) = cover;
  out->sites.at[left].starting = out->sites.at[right].ending = arc;
}

/* Goes through the ends of spans, by track and then along it. */
static void cut_arcs(agn_sites *out, agn_subdivision *s, const builder *b) {
  const agn_span *spans = b->layout->spans.at;
  size_t count = 2 * b->layout->spans.count;
  agn_keyed *ends = agn_resize(NULL, count, sizeof *ends);
  for (uint32_t end = 0; end < count; end++)
    ends[end] = (agn_keyed){(uint64_t)spans[end / 2].track << 32 | b->site_of[end], end};
  agn_sort_keyed(ends, count);
  AGN_RESERVE(out->arcs, count / 2);
  AGN_RESERVE(s->covers, count / 2 + 1);
  agn_ids open = {0}, items = {0};
  for (size_t i = 0; i + 1 < count; i++) {
    uint32_t end = ends[i].id, here = b->site_of[end];
    if (end % 2 == 0)
      *AGN_PUSH(open) = end / 2;
    if (ends[i].key == ends[i + 1].key)
      continue;
    size_t kept = items.count = 0;
    for (size_t k = 0; k < open.count; k++)
      if (b->site_of[2 * open.at[k] + 1] > here) {
        *AGN_PUSH(items) = spans[open.at[k]].item;
        open.at[kept++] = open.at[k];
      }
    open.count = kept;
    if (kept)
      push_arc(out, s, (agn_cover){spans[end / 2].track, agn_sets_intern(&s->sets, items.at, kept)}, here,
               b->site_of[ends[i + 1].id]);
  }
  agn_free(ends);
  agn_free(open.at);
  agn_free(items.at);
}

void agn_sites_build(agn_sites *out, agn_subdivision *s, const agn_geometry_ops *ops, void *geometry,
                     const agn_layout *layout) {
  builder b = {.ops = ops, .geometry = geometry, .layout = layout};
  order_sites(out, &b);
  collect_marks(out, s, &b);
  cut_arcs(out, s, &b);
  agn_free(b.site_of);
}

void agn_sites_clear(agn_sites *sites) {
  agn_free(sites->sites.at);
  agn_free(sites->arcs.at);
}
