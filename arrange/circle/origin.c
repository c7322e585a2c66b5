/* An origin and a unit that suit doubles. Neither changes the order of points, so the numbering stays. */
#include "arrange/circle/state.h"
#include "base/sort.h"
#include "number/bounded/interval.h"

#include <flint/fmpq_vec.h>

/* The origin moves to a scene that is so many bits further away than it is wide. The unit changes if fourth
 * powers of the width come near the ends of the doubles' range. */
enum { FAR_BITS = 6, WIDE_BITS = 100 };

/* Rational points in the thick of the sample, in the user's coordinates: centres, ends, and where lines meet.
 */
typedef struct {
  fmpq *at; /* x and y in turn */
  slong *radius_bits;
  size_t count;
} landmarks;

static const slong NO_SIZE = WORD_MIN;

static slong size_in_bits(const fmpq_t value) {
  return fmpq_is_zero(value) ? NO_SIZE
                             : (slong)fmpz_bits(fmpq_numref(value)) - (slong)fmpz_bits(fmpq_denref(value));
}

static void add_landmark(landmarks *marks, const agn_circles *sample, const agn_circle_point *p) {
  agn_surd_point exact = {0};
  agn_circle_point_construct(&exact, sample, p);
  if (!fmpz_is_zero(&exact.w)) {
    fmpq *xy = marks->at + 2 * marks->count;
    fmpq_set_fmpz_frac(xy, &exact.x, &exact.w);
    fmpq_set_fmpz_frac(xy + 1, &exact.y, &exact.w);
    agn_frame_point_to_user(xy, xy + 1, &sample->base.frame);
    marks->radius_bits[marks->count++] =
        fmpz_is_zero(&exact.u)
            ? NO_SIZE
            : (slong)(fmpz_bits(&exact.u) + fmpz_bits(&exact.radicand) / 2) - (slong)fmpz_bits(&exact.w);
  }
  agn_surd_point_clear(&exact);
}

static void find_landmarks(landmarks *marks, const agn_circles *sample) {
  for (size_t p = AGN_PROBE_POINT + 1; p < sample->points.count; p++)
    add_landmark(marks, sample, sample->points.at + p);
  for (uint32_t s = 1; sample->points.count == AGN_PROBE_POINT + 1 && s < sample->supports.count; s++)
    add_landmark(marks, sample, &(agn_circle_point){.on = {s - 1, s}, .kind = AGN_MEETING_POINT});
}

static int by_coordinate(void *coordinates, uint32_t a, uint32_t b) {
  return fmpq_cmp((const fmpq *)coordinates + 2 * (size_t)a, (const fmpq *)coordinates + 2 * (size_t)b);
}

static int by_size(void *sizes, uint32_t a, uint32_t b) {
  const slong *bits = sizes;
  return (bits[a] > bits[b]) - (bits[a] < bits[b]);
}

static size_t id_of_rank(size_t rank, size_t count, agn_id_order order, void *context) {
  uint32_t *ids = agn_first_ids(count);
  agn_sort_ids(ids, count, order, context);
  size_t id = ids[rank];
  agn_free(ids);
  return id;
}

/* The size in bits of a disc around the centre that holds a good part of the sample, so that a few items far
 * away make no difference. It spoils the landmarks. */
static slong find_width(landmarks *marks, const fmpq *centre) {
  size_t count = 0;
  for (size_t i = 0; i < marks->count; i++) {
    slong bits = marks->radius_bits[i];
    for (size_t axis = 0; axis < 2; axis++) {
      fmpq_sub(marks->at + 2 * i + axis, marks->at + 2 * i + axis, centre + axis);
      bits = FLINT_MAX(bits, size_in_bits(marks->at + 2 * i + axis));
    }
    if (bits != NO_SIZE)
      marks->radius_bits[count++] = bits;
  }
  return count ? marks->radius_bits[id_of_rank(count / 3, count, by_size, marks->radius_bits)] : 0;
}

void agn_circle_fit_frame(agn_frame *frame, const agn_circles *sample) {
  slong room = (slong)(sample->points.count + sample->supports.count);
  landmarks marks = {_fmpq_vec_init(2 * room), AGN_NEW(slong, room), 0};
  find_landmarks(&marks, sample);
  for (size_t axis = 0; marks.count && axis < 2; axis++)
    fmpq_set(frame->origin + axis,
             marks.at + axis + 2 * id_of_rank(marks.count / 2, marks.count, by_coordinate, marks.at + axis));
  slong width = find_width(&marks, frame->origin);
  for (fmpq *origin = frame->origin; origin < frame->origin + 2; origin++) {
    if (size_in_bits(origin) < width + FAR_BITS)
      fmpq_zero(origin);
    agn_fmpq_scale(origin, -width);
    fmpz_fdiv_q(fmpq_numref(origin), fmpq_numref(origin), fmpq_denref(origin));
    fmpz_one(fmpq_denref(origin));
    agn_fmpq_scale(origin, width);
  }
  for (int i = 0; i < 4 && FLINT_ABS(width) > WIDE_BITS; i++)
    agn_fmpq_scale(frame->forward + i, -width);
  agn_frame_complete(frame);
  _fmpq_vec_clear(marks.at, 2 * room);
  agn_free(marks.radius_bits);
}
