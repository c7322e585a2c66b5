#include "sweep/agenda.h"

#include "base/radix.h"
#include "base/random.h"
#include "sweep/sites.h"

#include <sys/mman.h>
#include <unistd.h>

/* A slab fits in a processor's cache. Its walls come from a sample of the points, and a task deals a batch of
 * points into the slabs. */
enum { SLAB_SIZE = 4096, MOST_SLABS = 1024, SAMPLES_PER_SLAB = 16, BATCH_SIZE = 8192, MOST_BATCHES = 256 };

static const uint16_t NO_SLAB = UINT16_MAX;

typedef struct {
  agn_agenda *agenda;
  const agn_layout *layout;
  const void *geometry;
  agn_range *covered; /* per track; it holds the abscissae of its spans */
  uint64_t *walls;    /* the least key of each slab */
  size_t batch_size;
  uint16_t *slab_of; /* per point */
  size_t *places;    /* per batch and slab: first how many crossings it has, and then where they go */
  atomic_bool has_unnamed_tracks;
} dealer;

static void find_covered(dealer *d, const agn_geometry_ops *ops, void *geometry) {
  const agn_span *spans = d->layout->spans.at;
  size_t count = 0;
  for (size_t i = 0; i < d->layout->spans.count; i++)
    count = AGN_MAX(count, (size_t)spans[i].track + 1);
  d->agenda->num_tracks = count;
  d->covered = agn_resize(NULL, count, sizeof *d->covered);
  for (size_t track = 0; track < count; track++)
    d->covered[track] = (agn_range){INFINITY, -INFINITY};
  for (size_t i = 0; i < d->layout->spans.count; i++) {
    agn_range x = {spans[i].left == AGN_MINUS_INFINITY ? NAN : ops->x_range(geometry, spans[i].left).lo,
                   spans[i].right == AGN_PLUS_INFINITY ? NAN : ops->x_range(geometry, spans[i].right).hi};
    agn_range *hull = d->covered + spans[i].track;
    x = agn_range_without_nan(x);
    *hull = (agn_range){AGN_MIN(hull->lo, x.lo), AGN_MAX(hull->hi, x.hi)};
  }
}

static inline bool may_cover(const dealer *d, agn_track_id track, agn_range x) {
  return track < d->agenda->num_tracks && x.lo <= d->covered[track].hi && x.hi >= d->covered[track].lo;
}

static inline bool describe(const dealer *d, size_t point, agn_entry *out) {
  agn_known_crossing known;
  if (!d->layout->describe(d->geometry, (agn_point_id)point, &known))
    return false;
  *out = (agn_entry){{(agn_point_id)point, known.multiplicity, agn_range_without_nan(known.x)},
                     {known.tracks[0], known.tracks[1]}};
  return true;
}

/* The number of slabs is a power of two. */
static void choose_walls(dealer *d) {
  size_t points = d->layout->num_points, slabs = 1, found = 0;
  while (slabs < MOST_SLABS && slabs * SLAB_SIZE < points)
    slabs *= 2;
  size_t wanted = slabs > 1 ? slabs * SAMPLES_PER_SLAB : 0;
  agn_keyed *sample = AGN_NEW(agn_keyed, wanted);
  agn_entry entry;
  for (size_t i = 0; i < wanted; i++)
    if (describe(d, agn_mix(i + 1) % points, &entry))
      sample[found++].key = agn_key_of(entry.crossing.x.lo);
  agn_sort_keyed(sample, found);
  d->agenda->num_slabs = slabs;
  d->walls = AGN_NEW(uint64_t, slabs);
  for (size_t slab = 1; slab < slabs; slab++)
    d->walls[slab] = sample[slab * found / slabs].key;
  agn_free(sample);
}

static inline size_t slab_at(const dealer *d, double x) {
  uint64_t key = agn_key_of(x);
  size_t slab = 0;
  for (size_t step = d->agenda->num_slabs / 2; step; step /= 2)
    slab += step & -(size_t)(d->walls[slab + step] <= key);
  return slab;
}

static void count_batch(void *context, size_t batch) {
  dealer *d = context;
  size_t *counts = d->places + batch * d->agenda->num_slabs;
  size_t end = AGN_MIN((batch + 1) * d->batch_size, d->layout->num_points);
  for (size_t point = batch * d->batch_size; point < end; point++) {
    agn_entry entry;
    d->slab_of[point] = NO_SLAB;
    if (!describe(d, point, &entry))
      continue;
    agn_range x = entry.crossing.x;
    if (entry.tracks[0] == AGN_NIL)
      d->has_unnamed_tracks = true;
    else if (!may_cover(d, entry.tracks[0], x) || !may_cover(d, entry.tracks[1], x))
      continue;
    d->slab_of[point] = (uint16_t)slab_at(d, x.lo);
  }
  // Apart from the searches, which would each wait for the last one's store.
  for (size_t point = batch * d->batch_size; point < end; point++)
    if (d->slab_of[point] != NO_SLAB)
      counts[d->slab_of[point]]++;
}

static void allot_places(dealer *d, size_t batches) {
  agn_agenda *agenda = d->agenda;
  agenda->slab_start = AGN_NEW(size_t, agenda->num_slabs + 1);
  for (size_t slab = 0; slab < agenda->num_slabs; slab++) {
    for (size_t batch = 0; batch < batches; batch++) {
      size_t *place = d->places + batch * agenda->num_slabs + slab, count = *place;
      *place = agenda->count;
      agenda->count += count;
    }
    agenda->slab_start[slab + 1] = agenda->count;
  }
  agenda->entries = agn_resize(NULL, agenda->count, sizeof *agenda->entries);
}

/* Fetches the memory for the part of an array that goes with the fractions first / count to end / count. */
static void fetch_share(agn_outlay array, size_t first, size_t end, size_t count) {
  size_t from = (size_t)((double)array.size * (double)first / (double)count);
  size_t to = (size_t)((double)array.size * (double)end / (double)count);
  if (to > from)
    agn_fetch_pages((char *)array.start + from, AGN_MIN(to, array.size) - from);
}

static void deal_batch(void *context, size_t batch) {
  dealer *d = context;
  agn_agenda *agenda = d->agenda;
  size_t *places = d->places + batch * agenda->num_slabs;
  size_t end = AGN_MIN((batch + 1) * d->batch_size, d->layout->num_points);
  for (size_t point = batch * d->batch_size; point < end; point++)
    if (d->slab_of[point] != NO_SLAB)
      describe(d, point, agenda->entries + places[d->slab_of[point]]++);
}

void agn_agenda_collect(agn_agenda *agenda, const agn_geometry_ops *ops, void *geometry,
                        const agn_layout *layout, agn_run *run) {
  dealer d = {.agenda = agenda, .layout = layout, .geometry = geometry};
  d.batch_size = AGN_MAX(BATCH_SIZE, layout->num_points / MOST_BATCHES + 1);
  size_t batches = (layout->num_points + d.batch_size - 1) / d.batch_size;
  find_covered(&d, ops, geometry);
  choose_walls(&d);
  d.slab_of = agn_resize(NULL, layout->num_points, sizeof *d.slab_of);
  d.places = AGN_NEW(size_t, batches * agenda->num_slabs);
  if (agn_run_parallel(run, batches, count_batch, &d)) {
    allot_places(&d, batches);
    agn_run_fetch_pages(run, agenda->entries, agenda->count * sizeof *agenda->entries);
    agn_run_parallel(run, batches, deal_batch, &d);
  }
  agenda->names_all_tracks = !d.has_unnamed_tracks;
  agn_free(d.covered);
  agn_free(d.walls);
  agn_free(d.slab_of);
  agn_free(d.places);
}

static void sort_slab(void *context, size_t slab) {
  const agn_agenda *agenda = context;
  size_t first = agenda->slab_start[slab], count = agenda->slab_start[slab + 1] - first;
  if (!count)
    return;
  agn_entry *entries = agenda->entries + first;
  agn_keyed *order = agn_resize(NULL, count, sizeof *order);
  for (uint32_t i = 0; i < count; i++)
    order[i] = (agn_keyed){agn_key_of(entries[i].crossing.x.lo), i};
  agn_sort_keyed(order, count);
  agn_entry *dealt = agn_copy_block(entries, count, sizeof *dealt);
  for (size_t i = 0; i < count; i++)
    entries[i] = dealt[order[i].id];
  agn_free(order);
  agn_free(dealt);
  for (int i = 0; i < AGN_NUM_OUTLAYS; i++)
    fetch_share(agenda->outlays[i], first, first + count, agenda->count);
}

void agn_agenda_start(agn_agenda *agenda, agn_run *run) {
  agenda->crew = agn_crew_start(run, agenda->num_slabs, sort_slab, agenda);
}

bool agn_agenda_await(agn_agenda *agenda, size_t index) {
  while (index >= agenda->sorted && index < agenda->count && agn_crew_await(agenda->crew, agenda->next_slab))
    agenda->sorted = agenda->slab_start[++agenda->next_slab];
  return index < agenda->sorted;
}

/* A large agenda shrinks as the map grows. */
void agn_agenda_forget(agn_agenda *agenda, size_t index) {
#ifdef MADV_DONTNEED
  enum { WORTH_FORGETTING = 1 << 18 };
  if (index < agenda->forgotten + WORTH_FORGETTING)
    return;
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  char *first = (char *)(agenda->entries + agenda->forgotten), *end = (char *)(agenda->entries + index);
  first += page - (uintptr_t)first % page;
  (void)madvise(first, (size_t)(end - first) / page * page, MADV_DONTNEED);
#endif
  agenda->forgotten = index;
}

void agn_agenda_clear(agn_agenda *agenda) {
  if (agenda->crew)
    agn_crew_dismiss(agenda->crew);
  agn_free(agenda->entries);
  agn_free(agenda->slab_start);
  *agenda = (agn_agenda){0};
}
