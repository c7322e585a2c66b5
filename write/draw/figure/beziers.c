/* Each piece has its end tangents given. Its two handles are fitted by least squares, in turn with the
 * parameters of the samples; a piece that does not come close enough is split. */
#include "write/draw/figure/beziers.h"

enum { ROUNDS = 8 };
/* The cosine of the least turn that is a corner, and the spacing of the samples. */
static const double CORNER = 0.9, SPACING = 2;

typedef struct {
  agn_xy at;
  double t;
} sample;

typedef struct {
  agn_polyline *out;
  const agn_xy *line;
  double tolerance;
  AGN_ARRAY(sample) samples;
} fitter;

static agn_xy difference(agn_xy p, agn_xy q) {
  return (agn_xy){p.x - q.x, p.y - q.y};
}

static double dot(agn_xy u, agn_xy v) {
  return u.x * v.x + u.y * v.y;
}

static agn_xy moved(agn_xy p, agn_xy direction, double length) {
  return (agn_xy){p.x + length * direction.x, p.y + length * direction.y};
}

static agn_xy unit(agn_xy u) {
  return moved((agn_xy){0, 0}, u, 1 / sqrt(dot(u, u)));
}

/* The tangent at `at`, going from p to q, of the circle through the three points, in any order. */
static agn_xy tangent(agn_xy at, agn_xy p, agn_xy q) {
  agn_xy u = difference(p, at), v = difference(q, at);
  return unit(moved(moved((agn_xy){0, 0}, v, dot(u, u)), u, -dot(v, v)));
}

static agn_xy evaluate(const agn_xy *c, double t, agn_xy *velocity) {
  agn_xy middle = agn_between(c[1], c[2], t), p = agn_between(agn_between(c[0], c[1], t), middle, t);
  agn_xy q = agn_between(middle, agn_between(c[2], c[3], t), t);
  *velocity = moved((agn_xy){0, 0}, difference(q, p), 3);
  return agn_between(p, q, t);
}

/* Returns the length of the line. */
static double take_samples(fitter *f, size_t first, size_t last) {
  double length = 0;
  f->samples.count = 0;
  for (size_t i = first; i < last; i++) {
    double step = agn_distance(f->line[i], f->line[i + 1]);
    for (int k = 0, parts = (int)ceil(step / SPACING); k < parts; k++)
      *AGN_PUSH(f->samples) =
          (sample){agn_between(f->line[i], f->line[i + 1], (double)k / parts), length + step * k / parts};
    length += step;
  }
  for (size_t i = 0; i < f->samples.count; i++)
    f->samples.at[i].t /= length;
  return length;
}

/* Only the distance across the last curve counts in full, since the parameters make up for the rest. */
static void fit_handles(agn_xy *c, const fitter *f, agn_xy start, agn_xy end, double length) {
  double aa = 0, ab = 0, bb = 0, ar = 0, br = 0;
  for (size_t i = 0; i < f->samples.count; i++) {
    double t = f->samples.at[i].t, s = 1 - t;
    agn_xy velocity, rest = difference(f->samples.at[i].at, agn_between(c[0], c[3], t * t * (3 - 2 * t)));
    evaluate(c, t, &velocity);
    velocity = unit(velocity);
    const agn_xy axes[2] = {{-velocity.y, velocity.x}, {velocity.x / 16, velocity.y / 16}};
    for (int k = 0; k < 2; k++) {
      double a = 3 * s * s * t * dot(start, axes[k]), b = -3 * s * t * t * dot(end, axes[k]);
      double r = dot(rest, axes[k]);
      aa += a * a, ab += a * b, bb += b * b, ar += a * r, br += b * r;
    }
  }
  double determinant = aa * bb - ab * ab;
  double front = (ar * bb - br * ab) / determinant, back = (br * aa - ar * ab) / determinant;
  if (front > 0 && back > 0 && front + back < 1.5 * length) {
    c[1] = moved(c[0], start, front);
    c[2] = moved(c[3], end, -back);
  }
}

/* Moves each parameter towards the point nearest to its sample, and returns the largest distance. */
static double adjust_parameters(fitter *f, const agn_xy *c) {
  double worst = 0, previous = 0;
  for (sample *s = f->samples.at; s < f->samples.at + f->samples.count; previous = s++->t) {
    agn_xy velocity, offset = difference(s->at, evaluate(c, s->t, &velocity));
    s->t = fmax(previous, fmin(1, s->t + dot(offset, velocity) / dot(velocity, velocity)));
    worst = fmax(worst, agn_distance(s->at, evaluate(c, s->t, &velocity)));
  }
  return worst;
}

static bool is_straight(const fitter *f, size_t first, size_t last) {
  agn_xy chord = difference(f->line[last], f->line[first]);
  for (size_t i = first + 1; i < last; i++) {
    double t = fmax(0, fmin(1, dot(difference(f->line[i], f->line[first]), chord) / dot(chord, chord)));
    if (agn_distance(f->line[i], moved(f->line[first], chord, t)) > f->tolerance / 2)
      return false;
  }
  return true;
}

static void fit(fitter *f, size_t first, size_t last, agn_xy start, agn_xy end) {
  agn_xy c[4] = {f->line[first], {NAN, NAN}, {NAN, NAN}, f->line[last]};
  bool fits = is_straight(f, first, last);
  if (!fits) {
    double length = take_samples(f, first, last);
    c[1] = moved(c[0], start, length / 3);
    c[2] = moved(c[3], end, -length / 3);
    for (int round = 0; round < ROUNDS && !fits; round++) {
      fit_handles(c, f, start, end, length);
      fits = adjust_parameters(f, c) <= f->tolerance && isfinite(c[1].x + c[2].x);
    }
  }
  for (int i = 1; fits && i < 4; i++)
    *AGN_PUSH(*f->out) = c[i];
  if (fits)
    return;
  size_t middle = (first + last) / 2;
  agn_xy direction = tangent(f->line[middle], f->line[middle - 1], f->line[middle + 1]);
  fit(f, first, middle, start, direction);
  fit(f, middle, last, direction, end);
}

static bool is_corner(const agn_xy *at) {
  return dot(unit(difference(at[0], at[-1])), unit(difference(at[1], at[0]))) < CORNER;
}

void agn_fit_beziers(agn_polyline *out, const agn_xy *line, size_t count, double tolerance) {
  fitter f = {.out = out, .line = line, .tolerance = tolerance};
  for (size_t first = 0, last = 1; last < count; first = last++) {
    while (last + 1 < count && !is_corner(line + last))
      last++;
    size_t inward = last - first > 1 ? 2 : 1;
    fit(&f, first, last, tangent(line[first], line[first + inward], line[first + 1]),
        tangent(line[last], line[last - 1], line[last - inward]));
  }
  agn_free(f.samples.at);
}
