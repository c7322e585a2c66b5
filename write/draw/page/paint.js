// Drawing. A large map is painted off the screen in short slices, while the last picture stands in for it.

const SLICE_MILLISECONDS = 20, BATCH = 200, INK = "#1a1a1a";

function tickLabel(value, step) {
  const digits = Math.floor(Math.log10(Math.abs(value) || 1)) - Math.floor(Math.log10(step)) + 1;
  return String(Number(value.toPrecision(Math.max(1, Math.min(17, digits))))).replace("-", "\u2212");
}

class Painter {
  constructor(canvas, geometry) {
    this.canvas = canvas;
    this.geometry = geometry;
    this.data = geometry.data;
    this.fills = new Map(this.data.fills);
    this.itemPieces = this.data.items.map(() => []);
    this.data.edgeOf.forEach((edge, piece) => {
      for (const item of this.data.edgeItems[edge] ?? []) this.itemPieces[item].push(piece);
    });
    this.finished = null; // the last whole picture, and its view
    this.work = null;
    this.isStale = false;
    this.hovered = [];
    this.selected = null;
  }

  /** Starts a new picture of the view. */
  repaint(view) {
    this.view = view;
    this.work = this.paint(view);
    this.canvas.setAttribute("aria-busy", "true");
    this.requestFrame();
  }

  /** A frame that only goes on with the work leaves the screen as it is. */
  requestFrame(hasChanged = true) {
    this.isStale ||= hasChanged;
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      for (const end = performance.now() + SLICE_MILLISECONDS; this.work && performance.now() < end;) {
        if (this.work.next().done) this.work = null;
      }
      if (this.isStale || !this.work) this.show();
      this.isStale = false;
      if (this.work) this.requestFrame(false);
      else this.canvas.setAttribute("aria-busy", "false");
    });
  }

  static prepare(canvas, view) {
    const [width, height] = [view.width, view.height].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext("2d", { willReadFrequently: true });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    Object.assign(context, { lineJoin: "round", lineCap: "round", fillStyle: "#fff" });
    context.fillRect(0, 0, view.width, view.height);
    return context;
  }

  * paint(view) {
    const image = document.createElement("canvas"), context = Painter.prepare(image, view), box = view.box(8);
    const points = this.data.vertexPoints, visible = [];
    for (let i = 0; i < points.length; i += 2) {
      if (meets(box, points[i], points[i], points[i + 1], points[i + 1])) visible.push(i / 2);
    }
    const spacing = Math.sqrt(view.width * view.height / (visible.length + 1));
    // A canvas puts off its work until it is read, which would gather all slices into one.
    const flush = () => context.getImageData(0, 0, 1, 1);
    const jobs = [this.paintFaces(context, view, box), this.paintCurves(context, view, box, spacing),
      this.paintVertices(context, view, visible, spacing)];
    for (const job of jobs) while (!job.next().done) yield flush();
    this.finished = { image, view, isCrowded: spacing < 14 };
  }

  * paintFaces(context, view, box) {
    const visible = [...this.fills].filter(([face]) => this.geometry.faceMeets(face, box));
    for (let i = 0; i < visible.length; i++) {
      const path = new Path2D();
      this.geometry.outline(path, visible[i][0], view, box);
      context.fillStyle = visible[i][1];
      context.fill(path, "evenodd");
      if (i % BATCH === 0) yield;
    }
  }

  pathOf(pieces, view, box) {
    const path = new Path2D(), pen = new Pen(path, view);
    for (const piece of pieces) {
      pen.lift();
      if (!this.geometry.pieceMeets(piece, box)) continue;
      this.geometry.follow(2 * piece, view, box, (point) => {
        if (point.isBeyond && pen.last?.isBeyond) pen.lift();
        pen.to(point);
      });
    }
    return path;
  }

  /** Where items overlap, the first is solid and the second is dashed over it. */
  * paintCurves(context, view, box, spacing) {
    const { edgeItems, edgeOf, items } = this.data;
    let drawn = 0;
    context.lineWidth = Math.max(0.5, Math.min(1.8, spacing / 20));
    context.lineCap = context.lineWidth < 1 ? "butt" : "round";
    for (let item = 0; item < items.length; item++) {
      const visible = this.itemPieces[item].filter((piece) => this.geometry.pieceMeets(piece, box));
      for (const rank of [0, 1]) {
        const pieces = visible.filter((piece) => edgeItems[edgeOf[piece]][rank] === item);
        for (let first = 0; first < pieces.length; first += BATCH) {
          const batch = pieces.slice(first, first + BATCH);
          context.strokeStyle = items[item].colour;
          context.setLineDash(rank ? [6, 9] : []);
          context.stroke(this.pathOf(batch, view, box));
          if ((drawn += batch.length) >= BATCH) yield drawn = 0;
        }
      }
    }
  }

  * paintVertices(context, view, visible, spacing) {
    const { vertices, items } = this.data;
    for (let i = 0; i < visible.length; i++) {
      const { degree, curves } = vertices[visible[i]];
      const radius = degree ? Math.max(0.5, Math.min(3, spacing / 16)) : 3.5;
      context.fillStyle = degree ? INK : items[curves[0]].colour;
      for (const [x, y] of this.geometry.placesOf(visible[i], view)) {
        context.beginPath();
        if (radius < 1) context.rect(x - radius, y - radius, 2 * radius, 2 * radius);
        else context.arc(x, y, radius, 0, 2 * Math.PI);
        context.fill();
      }
      if (i % (5 * BATCH) === 0) yield;
    }
  }

  /** The last picture, moved to the view, and what changes with the pointer. */
  show() {
    const view = this.view, context = Painter.prepare(this.canvas, view);
    if (this.data.disc) {
      if (this.finished) context.drawImage(this.finished.image, 0, 0, view.width, view.height);
      this.showRim(context, view);
    } else if (this.finished) {
      const old = this.finished.view, scale = old.pixel / view.pixel, corner = view.toScreen(...old.toMap(0, 0));
      if (scale < 1000) context.drawImage(this.finished.image, ...corner, old.width * scale, old.height * scale);
    }
    for (const axis of [0, 1]) this[this.data.disc ? "showZeroLine" : "showAxis"](context, view, axis);
    for (const item of this.hovered) {
      Object.assign(context, { lineWidth: 3.5, strokeStyle: this.data.items[item].colour });
      context.stroke(this.pathOf(this.itemPieces[item], view, view.box(8)));
    }
    for (const [x, y] of this.selected === null ? [] : this.geometry.placesOf(this.selected, view)) {
      Object.assign(context, { lineWidth: 1.5, strokeStyle: INK });
      context.beginPath();
      context.arc(x, y, 9, 0, 2 * Math.PI);
      context.stroke();
    }
  }

  /** Dashed, unless an item holds the line at infinity. */
  showRim(context, view) {
    const item = this.data.items[this.data.rimItem];
    Object.assign(context, { lineWidth: item ? 1.8 : 0.75, strokeStyle: item?.colour ?? "#555" });
    context.setLineDash(item ? [] : [3, 3]);
    context.beginPath();
    context.arc(view.width / 2, view.height / 2, view.radius, 0, 2 * Math.PI);
    context.stroke();
    context.setLineDash([]);
  }

  showZeroLine(context, view, axis) {
    const level = -this.data.origin[axis] / this.data.unit, path = new Path2D(), pen = new Pen(path, view);
    const ends = [-1, 1].map((side) => (axis ? [side * this.data.reach, level] : [level, side * this.data.reach]));
    pen.to(view.toScreen(...ends[0]));
    view.bend(...ends[0], ...ends[1], (point) => pen.to(point));
    pen.to(view.toScreen(...ends[1]));
    Object.assign(context, { lineWidth: 1, strokeStyle: "#00000030" });
    context.stroke(path);
  }

  /** A grid with numbers, as long as doubles can tell its lines apart. */
  showAxis(context, view, axis) {
    const { origin, unit } = this.data, box = view.box(0);
    const [low, high] = [0, 1].map((end) => origin[axis] + box[2 * axis + end] * unit);
    const least = view.pixel * unit * 110, power = 10 ** Math.floor(Math.log10(least));
    const step = [1, 2, 5, 10].map((multiple) => multiple * power).find((size) => size >= least);
    if (origin[axis] === null || !(step > 1e-14 * Math.max(-low, high))) return;
    Object.assign(context, { font: "11px system-ui, sans-serif", textAlign: axis ? "left" : "center" });
    for (let k = Math.ceil(low / step); k * step <= high; k++) {
      const local = (k * step - origin[axis]) / unit, at = view.toScreen(local, local)[axis];
      const label = [tickLabel(k * step, step), ...(axis ? [5, at + 4] : [at, view.height - 6])];
      context.fillStyle = k ? "#0000000d" : "#00000030";
      context.fillRect(...(axis ? [0, at - 0.5, view.width, 1] : [at - 0.5, 0, 1, view.height]));
      Object.assign(context, { lineWidth: 3, strokeStyle: "#fff", fillStyle: "#444" });
      context.strokeText(...label);
      context.fillText(...label);
    }
  }
}
