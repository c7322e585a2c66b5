/* Finding the places where a picture misleads, for panel.h.
 *
 * The edges are sampled a pixel apart, and each sample gets its gap to the nearest other ink. A run is a
 * stretch of an edge with a narrow gap. Edges that leave a vertex together make runs that start there and end
 * as the edges part, and that is no lie. A run that ends in the same way on both sides is one: it is a near
 * miss, a sliver or a short edge. */
#include "write/draw/panel/panel.h"

enum { MAX_VERTICES = 200, MAX_SAMPLES = 100000, MAX_BLOTS = 12 };
/* In pixels: the gap that is narrow, and that at which strokes merge; the least edge, and the least perimeter
 * of a face, that are seen beside the dots; and the distance within which two blots are one. */
static const double NEAR = 4.5, MERGED = 2, SHORT = 7, SMALL = 48, SAME = 16;

typedef enum { FREE, VERTEX, BORDER } ending;

typedef struct {
  agn_xy at, nearest;
  double along, gap;
  uint32_t strand, partner, next; /* the sample that is nearest; the next in the same cell of the grid */
  bool is_reported;
} sample;

/* A part of an edge inside the window, or an isolated vertex. */
typedef struct {
  size_t edge; /* or AGN_NONE */
  size_t first, end;
  ending ends[2];
  bool is_closed;
  double length;
} strand;

typedef struct {
  const agn_panel *panel;
  agn_blots *out;
  AGN_ARRAY(sample) samples;
  AGN_ARRAY(strand) strands;
} survey;

static void add_sample(survey *s, agn_xy at) {
  strand *last = s->strands.at + s->strands.count - 1;
  if (last->end++ > last->first)
    last->length += agn_distance(at, s->samples.at[s->samples.count - 1].at);
  *AGN_PUSH(s->samples) =
      (sample){.at = at, .along = last->length, .gap = NEAR, .strand = (uint32_t)s->strands.count - 1};
}

static void start_strand(survey *s, size_t edge, ending start) {
  *AGN_PUSH(s->strands) =
      (strand){.edge = edge, .first = s->samples.count, .end = s->samples.count, .ends = {start, BORDER}};
}

static void sample_edge(survey *s, size_t edge, const agn_polyline *line) {
  bool is_closed = agn_edge_is_closed(s->panel->drawing.map, edge), is_inside = false;
  ending end = is_closed ? FREE : VERTEX;
  for (size_t i = 0; i < line->count; i++) {
    agn_xy from = line->at[i - (i > 0)];
    for (int k = 1, steps = 1 + (int)agn_distance(from, line->at[i]); k <= steps; k++) {
      agn_xy at = agn_between(from, line->at[i], (double)k / steps);
      if (agn_panel_holds(s->panel, at) && !is_inside)
        start_strand(s, edge, i ? BORDER : end);
      if ((is_inside = agn_panel_holds(s->panel, at)))
        add_sample(s, at);
    }
  }
  if (is_inside) {
    strand *last = s->strands.at + s->strands.count - 1;
    last->ends[1] = end;
    last->is_closed = is_closed && last->ends[0] == FREE;
  }
}

/* Whether the way between two samples along their edge is hardly longer than the straight one. */
static bool are_neighbours(const survey *s, const sample *p, const sample *q, double distance) {
  const strand *a = s->strands.at + p->strand, *b = s->strands.at + q->strand;
  double way = a == b ? fabs(p->along - q->along) : INFINITY;
  if (a->edge == b->edge && a->ends[0] == FREE && b->ends[1] == FREE)
    way = fmin(way, p->along + b->length - q->along);
  if (a->edge == b->edge && b->ends[0] == FREE && a->ends[1] == FREE)
    way = fmin(way, q->along + a->length - p->along);
  return way <= 3 * distance + 3;
}

/* Against the chord from sample `other` to the next one. */
static void measure(survey *s, sample *p, uint32_t other) {
  const sample *q = s->samples.at + other;
  agn_xy to = other + 1 < s->strands.at[q->strand].end ? q[1].at : q->at;
  double dx = to.x - q->at.x, dy = to.y - q->at.y;
  double t = ((p->at.x - q->at.x) * dx + (p->at.y - q->at.y) * dy) / (dx * dx + dy * dy);
  agn_xy nearest = agn_between(q->at, to, fmin(1, fmax(0, t)));
  double distance = agn_distance(p->at, nearest);
  if (distance < p->gap && !are_neighbours(s, p, q, distance))
    p->gap = distance, p->nearest = nearest, p->partner = other;
}

static void measure_gaps(survey *s) {
  double cell = fmax(NEAR + 1, fmax(s->panel->width, s->panel->height) / 512);
  size_t columns = (size_t)(s->panel->width / cell) + 4, rows = (size_t)(s->panel->height / cell) + 4;
  uint32_t *firsts = memset(AGN_NEW(uint32_t, columns * rows), 0xff, columns * rows * sizeof *firsts);
  for (int pass = 0; pass < 2; pass++)
    for (uint32_t i = 0; i < s->samples.count; i++) {
      sample *p = s->samples.at + i;
      size_t corner = (size_t)fabs(p->at.y / cell) * columns + (size_t)fabs(p->at.x / cell);
      if (!pass) {
        p->next = firsts[corner + columns + 1];
        firsts[corner + columns + 1] = i;
      }
      for (size_t k = 0; pass && k < 9; k++)
        for (uint32_t other = firsts[corner + k / 3 * columns + k % 3]; other != AGN_NIL && p->gap > 0;
             other = s->samples.at[other].next)
          measure(s, p, other);
    }
  agn_free(firsts);
}

static void add_blot(survey *s, agn_blot blot) {
  for (agn_blot *known = s->out->at; known && known < s->out->at + s->out->count; known++) {
    agn_box near = agn_box_grown(known->box, SAME), both = agn_box_union(known->box, blot.box);
    if (agn_range_order(near.x, blot.box.x) || agn_range_order(near.y, blot.box.y) ||
        agn_box_size(both) > 2 * SAME)
      continue;
    if (!blot.is_gap)
      known->box = both;
    return;
  }
  *AGN_PUSH(*s->out) = blot;
}

static agn_box report(survey *s, size_t first, size_t end) {
  agn_box box = AGN_EMPTY_BOX;
  for (size_t i = first; i < end; i++) {
    s->samples.at[i].is_reported = true;
    box = agn_box_with(box, s->samples.at[i].at);
  }
  return box;
}

static bool is_whole(const strand *a) {
  return a->edge != AGN_NONE && a->ends[0] != BORDER && a->ends[1] != BORDER;
}

/* A short edge between two joints of one outline hides nothing. */
static bool is_short(const agn_map *map, const strand *a) {
  return a->length < SHORT && a->ends[0] == VERTEX &&
         agn_vertex_degree(map, agn_edge_source(map, a->edge)) != 2 &&
         agn_vertex_degree(map, agn_edge_target(map, a->edge)) != 2;
}

static void find_small_things(survey *s) {
  const agn_map *map = s->panel->drawing.map;
  double *lengths = AGN_NEW(double, agn_map_num_edges(map) + 1);
  double *perimeters = AGN_NEW(double, agn_map_num_faces(map));
  for (const strand *a = s->strands.at; a < s->strands.at + s->strands.count; a++)
    if (is_whole(a))
      lengths[a->edge] = a->length - SMALL;
  for (size_t e = 0; e < agn_map_num_edges(map); e++) {
    perimeters[agn_edge_left(map, e)] += lengths[e] + SMALL;
    perimeters[agn_edge_right(map, e)] += lengths[e] + SMALL;
  }
  for (const strand *a = s->strands.at; a < s->strands.at + s->strands.count; a++) {
    bool is_small = is_whole(a) && is_short(map, a);
    for (int side = 0; is_whole(a) && side < 2; side++) {
      size_t face = (side ? agn_edge_left : agn_edge_right)(map, a->edge);
      // An oval has no dot to hide behind.
      is_small |= agn_face_is_bounded(map, face) && perimeters[face] < (a->is_closed ? SMALL / 2 : SMALL);
    }
    if (is_small)
      add_blot(s, (agn_blot){report(s, a->first, a->end), false});
  }
  agn_free(lengths);
  agn_free(perimeters);
}

static void judge_run(survey *s, const strand *a, size_t first, size_t end) {
  const sample *at = s->samples.at;
  ending front = first == a->first ? a->ends[0] : FREE, back = end == a->end ? a->ends[1] : FREE;
  size_t narrowest = (first + end) / 2, widest = narrowest;
  for (size_t i = first; i < end; i++) {
    narrowest = at[i].gap < at[narrowest].gap - 0.1 ? i : narrowest;
    widest = at[i].gap > at[widest].gap + 0.1 ? i : widest;
  }
  const sample *p = at + (front == VERTEX ? widest : narrowest);
  bool is_dot = a->edge == AGN_NONE;
  if (front != back || at[first].is_reported || at[p->partner].is_reported ||
      !(is_dot || (p->gap < MERGED && (front == FREE || at[end - 1].along - at[first].along > 2 * SHORT))))
    return;
  report(s, first, end);
  add_blot(s, (agn_blot){agn_box_with(agn_box_at(p->at, 0, 0), p->nearest), true});
}

static void find_gaps(survey *s) {
  measure_gaps(s);
  for (const strand *a = s->strands.at; a < s->strands.at + s->strands.count; a++)
    for (size_t first = a->first, end = first; first < a->end && s->out->count <= MAX_BLOTS; first = ++end) {
      while (end < a->end && s->samples.at[end].gap < NEAR)
        end++;
      if (end > first)
        judge_run(s, a, first, end);
    }
}

bool agn_find_blots(agn_blots *out, const agn_panel *panel) {
  const agn_map *map = panel->drawing.map;
  if (panel->visible > MAX_VERTICES)
    return false;
  survey s = {.panel = panel, .out = out};
  agn_polyline line = {0};
  for (size_t v = 0; v < panel->vertices.count; v++)
    if (!agn_vertex_degree(map, v) && agn_panel_holds(panel, panel->vertices.at[v])) {
      start_strand(&s, AGN_NONE, BORDER);
      add_sample(&s, panel->vertices.at[v]);
    }
  for (size_t e = 0; e < agn_map_num_edges(map) && s.samples.count <= MAX_SAMPLES; e++) {
    line.count = 0;
    agn_panel_edge(&line, panel, e);
    sample_edge(&s, e, &line);
  }
  bool is_sparse = s.samples.count <= MAX_SAMPLES;
  if (is_sparse && s.strands.count) {
    find_small_things(&s);
    find_gaps(&s);
  }
  agn_free(line.at);
  agn_free(s.samples.at);
  agn_free(s.strands.at);
  is_sparse &= out->count <= MAX_BLOTS;
  out->count = is_sparse ? out->count : 0;
  return is_sparse;
}
