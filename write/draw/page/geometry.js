// The map's pieces and faces as polylines on the screen. Half-edge 2p runs along piece p, and 2p + 1 runs back.

/** The centre, in the map's units, and the size of a pixel. */
class View {
  static up = 1; // -1 if y points down

  constructor(x, y, pixel, width, height) {
    Object.assign(this, { x, y, pixel, width, height });
  }

  toScreen(x, y) {
    return [(x - this.x) / this.pixel + this.width / 2, View.up * (this.y - y) / this.pixel + this.height / 2];
  }

  toMap(left, top) {
    return [this.x + (left - this.width / 2) * this.pixel, this.y - View.up * (top - this.height / 2) * this.pixel];
  }

  /** The least size, in the map's units, of a pixel within some distance of a point. */
  pixelAt() {
    return this.pixel;
  }

  /** Visits the points that a straight chord needs on the screen between its ends. */
  bend() {}

  /** [x0, x1, y0, y1] */
  box(margin) {
    const [x0, y1] = this.toMap(-margin, -margin), [x1, y0] = this.toMap(this.width + margin, this.height + margin);
    return [x0, x1, Math.min(y0, y1), Math.max(y0, y1)];
  }
}

/** The whole plane in a disc, as in the pictures. Moving and zooming choose what lies in its middle. */
class DiscView extends View {
  static reach = Infinity; // of the curves; beyond it they run along the rim, where only faces are drawn

  get radius() {
    return Math.max(1, Math.min(this.width, this.height) / 2 - 14);
  }

  get unit() {
    return this.pixel * this.radius / 2;
  }

  depth(x, y) {
    return Math.hypot(this.unit, x - this.x, y - this.y);
  }

  toScreen(x, y) {
    const scale = this.radius / (this.unit + this.depth(x, y));
    const point = [(x - this.x) * scale + this.width / 2, View.up * (this.y - y) * scale + this.height / 2];
    return Object.assign(point, { isBeyond: Math.hypot(x, y) >= DiscView.reach });
  }

  toMap(left, top) {
    const u = (left - this.width / 2) / this.radius, v = View.up * (this.height / 2 - top) / this.radius;
    const scale = 2 * this.unit / Math.max(1 - u * u - v * v, 1e-6);
    return [this.x + u * scale, this.y + v * scale];
  }

  pixelAt(x, y, distance) {
    return (this.unit + Math.max(this.unit, this.depth(x, y) - distance)) / this.radius;
  }

  bend(x0, y0, x1, y1, visit, halvings = 24) {
    const [from, to] = [this.toScreen(x0, y0), this.toScreen(x1, y1)];
    if (!halvings || Math.hypot(to[0] - from[0], to[1] - from[1]) < 10) return;
    const [a, b] = [this.depth(x0, y0), this.depth(x1, y1)];
    const x = (x0 * b + x1 * a) / (a + b), y = (y0 * b + y1 * a) / (a + b);
    this.bend(x0, y0, x, y, visit, halvings - 1);
    visit(this.toScreen(x, y));
    this.bend(x, y, x1, y1, visit, halvings - 1);
  }

  /** The short way round, between two points of the screen. */
  followRim(path, ...ends) {
    const [from, to] = ends.map(([left, top]) => Math.atan2(top - this.height / 2, left - this.width / 2));
    path.arc(this.width / 2, this.height / 2, this.radius, from, to, Math.sin(to - from) < 0);
  }

  box() {
    return [-Infinity, Infinity, -Infinity, Infinity];
  }
}

function meets(box, x0, x1, y0, y1) {
  return x1 >= box[0] && x0 <= box[1] && y1 >= box[2] && y0 <= box[3];
}

/** Extends a path to points on the screen. What is far off it is pressed onto a frame, which keeps fills right. */
class Pen {
  constructor(path, view) {
    this.path = path;
    this.view = view;
    this.limits = [view.width + 20, view.height + 20];
    this.last = null;
  }

  clamp(point) {
    return point.map((value, axis) => Math.max(-20, Math.min(this.limits[axis], value)));
  }

  isNear(point) {
    return point[0] >= -20 && point[1] >= -20 && point[0] <= this.limits[0] && point[1] <= this.limits[1];
  }

  lift() {
    this.last = null;
  }

  to(point) {
    const from = this.last;
    this.last = point;
    if (!from) return this.path.moveTo(...(this.isNear(point) ? point : this.clamp(point)));
    if (from.isBeyond && point.isBeyond) return this.view.followRim(this.path, from, point);
    if (this.isNear(from) && this.isNear(point)) return this.path.lineTo(point[0], point[1]);
    const cuts = [0, 1].flatMap((k) => [-20, this.limits[k]].map((level) => (level - from[k]) / (point[k] - from[k])));
    for (const t of cuts.filter((cut) => cut > 0 && cut < 1).sort((a, b) => a - b)) {
      this.path.lineTo(...this.clamp(from.map((value, axis) => value + t * (point[axis] - value))));
    }
    return this.path.lineTo(...this.clamp(point));
  }
}

class Geometry {
  constructor(data) {
    this.data = data;
    this.supports = data.supports.map((terms) => new Support(terms));
    this.count = data.starts.length - 1;
    this.boxes = new Float64Array(4 * this.count);
    for (let piece = 0; piece < this.count; piece++) this.boxes.set(this.measure(piece), 4 * piece);
    this.cycles = data.bounded.map(() => []);
    const seen = new Uint8Array(2 * this.count);
    data.faceOf.forEach((face, first) => {
      if (face === null || seen[first]) return;
      this.cycles[face].push(first);
      for (let half = first; !seen[half]; half = data.next[half]) seen[half] = 1;
    });
    this.anchor = null;
  }

  /** Bounds the distance of the given points' polyline from the curve, around (x, y). */
  toleranceAt(x, y) {
    return this.data.tolerance * Math.max(1, 4 * Math.abs(x), 4 * Math.abs(y));
  }

  measure(piece) {
    const { points, starts } = this.data, box = [Infinity, -Infinity, Infinity, -Infinity];
    for (let i = 2 * starts[piece]; i < 2 * starts[piece + 1]; i += 2) {
      const x = points[i], y = points[i + 1], margin = this.toleranceAt(x, y);
      box[0] = Math.min(box[0], x - margin);
      box[1] = Math.max(box[1], x + margin);
      box[2] = Math.min(box[2], y - margin);
      box[3] = Math.max(box[3], y + margin);
    }
    return box;
  }

  pieceMeets(piece, box) {
    const all = this.boxes, at = 4 * piece;
    return meets(box, all[at], all[at + 1], all[at + 2], all[at + 3]);
  }

  /** Moves the point about which the supports are expanded, if the view has left it behind. */
  anchorFor(view) {
    const size = view.pixel * Math.max(view.width, view.height), old = this.anchor;
    const stale = !old || Math.abs(Math.log2(size) - old.exponent) > 3 ||
      Math.hypot(view.x - old.x, view.y - old.y) > size / 2;
    if (stale) this.anchor = { x: view.x, y: view.y, exponent: Math.round(Math.log2(size)) };
    return this.anchor;
  }

  /** Visits points of the curve strictly between the ends of a chord, where it comes near job.box. */
  refine(job, x0, y0, x1, y1, depth) {
    const dx = x1 - x0, dy = y1 - y0, length = Math.hypot(dx, dy);
    let x = (x0 + x1) / 2, y = (y0 + y1) / 2;
    const pixel = job.view.pixelAt(x, y, length / 2);
    if (length < 3 * pixel || depth > 80 || !meets(job.box, x - length, x + length, y - length, y + length)) return;
    const t = job.support.crossing(job.anchor, x, y, -dy, dx, job.side);
    x -= t * dy;
    y += t * dx;
    const more = length > 64 * pixel || Math.abs(t) * length > 0.2 * pixel;
    if (more) this.refine(job, x0, y0, x, y, depth + 1);
    else job.view.bend(x0, y0, x, y, job.visit);
    job.visit(job.view.toScreen(x, y));
    if (more) this.refine(job, x, y, x1, y1, depth + 1);
    else job.view.bend(x, y, x1, y1, job.visit);
  }

  /** Visits the points of a half-edge on the screen, to a part of a pixel inside `box`. */
  follow(half, view, box, visit) {
    const { points, starts, supportOf } = this.data, piece = half >> 1, step = half & 1 ? -2 : 2;
    const support = this.supports[Math.abs(supportOf[piece]) - 1];
    const side = Math.sign(supportOf[piece] * step), near = support && this.pieceMeets(piece, box);
    let i = half & 1 ? 2 * starts[piece + 1] - 2 : 2 * starts[piece];
    for (let left = starts[piece + 1] - starts[piece]; left > 0; left--, i += step) {
      const x = points[i], y = points[i + 1];
      visit(view.toScreen(x, y));
      if (left === 1) continue;
      const nextX = points[i + step], nextY = points[i + step + 1];
      const length = Math.hypot(nextX - x, nextY - y);
      const error = support?.degree > 1 ? this.toleranceAt(view.x, view.y) : 1e-14 * length;
      if (!near || error <= 0.4 * view.pixelAt(x, y, length)) {
        view.bend(x, y, nextX, nextY, visit);
      } else {
        this.refine({ view, box, visit, support, side, anchor: this.anchorFor(view) }, x, y, nextX, nextY, 0);
      }
    }
  }

  * halvesAround(first) {
    let half = first;
    do {
      yield half;
      half = this.data.next[half];
    } while (half !== first);
  }

  faceMeets(face, box) {
    this.faceBoxes ??= this.measureFaces();
    return meets(box, ...this.faceBoxes[face]);
  }

  measureFaces() {
    const boxes = this.cycles.map(() => [Infinity, -Infinity, Infinity, -Infinity]);
    this.data.faceOf.forEach((face, half) => {
      for (let k = 0; face !== null && k < 4; k++) {
        boxes[face][k] = (k & 1 ? Math.max : Math.min)(boxes[face][k], this.boxes[4 * (half >> 1) + k]);
      }
    });
    return boxes;
  }

  outline(path, face, view, box) {
    const pen = new Pen(path, view);
    for (const first of this.cycles[face]) {
      let start = null;
      pen.lift();
      for (const half of this.halvesAround(first)) {
        this.follow(half, view, box, (point) => {
          start ??= point;
          pen.to(point);
        });
      }
      if (start) pen.to(start);
    }
  }

  /** The square of `reach` pixels around a point of the screen. */
  static boxAround(view, left, top, reach) {
    if (view instanceof DiscView) return view.box();
    const [x, y] = view.toMap(left, top), r = reach * view.pixel;
    return [x - r, x + r, y - r, y + r];
  }

  /** Where a vertex is on the screen. One at infinity is on the rim twice. */
  placesOf(vertex, view) {
    const x = this.data.vertexPoints[2 * vertex], y = this.data.vertexPoints[2 * vertex + 1];
    return this.data.vertices[vertex].atInfinity ? [view.toScreen(x, y), view.toScreen(-x, -y)] : [view.toScreen(x, y)];
  }

  vertexAt(view, left, top, reach) {
    let best = null, least = reach;
    for (let vertex = 0; vertex < this.data.vertices.length; vertex++) {
      for (const [x, y] of this.placesOf(vertex, view)) {
        const distance = Math.hypot(x - left, y - top);
        if (distance < least) [best, least] = [vertex, distance];
      }
    }
    return best;
  }

  edgeAt(view, left, top, reach) {
    const box = Geometry.boxAround(view, left, top, reach);
    let best = null, least = reach;
    for (let piece = 0; piece < this.count; piece++) {
      if (this.data.edgeOf[piece] === null || !this.pieceMeets(piece, box)) continue;
      let from = null;
      this.follow(2 * piece, view, box, (to) => {
        const [x, y] = from ?? to, dx = to[0] - x, dy = to[1] - y;
        const t = Math.max(0, Math.min(1, ((left - x) * dx + (top - y) * dy) / (dx * dx + dy * dy) || 0));
        const distance = Math.hypot(x + t * dx - left, y + t * dy - top);
        if (distance < least && !to.isBeyond) [best, least] = [this.data.edgeOf[piece], distance];
        from = to;
      });
    }
    return best;
  }

  faceAt(context, view, left, top) {
    const box = Geometry.boxAround(view, left, top, 1);
    const face = this.cycles.findIndex((_, candidate) => {
      if (!this.faceMeets(candidate, box)) return false;
      const path = new Path2D();
      this.outline(path, candidate, view, box);
      return context.isPointInPath(path, left, top, "evenodd");
    });
    return face < 0 ? null : face;
  }
}
