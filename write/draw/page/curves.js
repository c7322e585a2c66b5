// Points on a curve between those that the page was given, for looking closer than they allow.

/** A double as [integer, exponent of two]. */
function dyadic(value) {
  if (value === 0) return [0n, 0];
  const exponent = Math.floor(Math.log2(Math.abs(value))) - 54;
  return [BigInt(Math.round(value / 2 ** exponent)), exponent];
}

function addDyadic([a, e], [b, f]) {
  if (a === 0n || b === 0n) return a === 0n ? [b, f] : [a, e];
  return e <= f ? [a + (b << BigInt(f - e)), e] : [(a << BigInt(e - f)) + b, f];
}

/** Replaces p(t) by p(t + by), exactly. */
function shift(p, [by, exponent]) {
  for (let i = 0; i < p.length; i++) {
    for (let k = p.length - 2; k >= i; k--) p[k] = addDyadic(p[k], [p[k + 1][0] * by, p[k + 1][1] + exponent]);
  }
}

function evaluate(p, t) {
  return p.reduceRight((sum, c) => sum * t + c, 0);
}

/** Where p changes sign in [lo, hi], each with the sign that it changes to. */
function signChanges(p, lo, hi) {
  if (p.length < 2) return [];
  const turns = signChanges(p.slice(1).map((c, k) => c * (k + 1)), lo, hi).map((turn) => turn.at);
  const ends = [lo, ...turns, hi], changes = [];
  for (let i = 1; i < ends.length; i++) {
    let a = ends[i - 1], b = ends[i];
    const rises = evaluate(p, b) > 0;
    if (rises === evaluate(p, a) > 0) continue;
    for (let step = 0; step < 56; step++) {
      const middle = (a + b) / 2;
      if (rises === evaluate(p, middle) > 0) b = middle;
      else a = middle;
    }
    changes.push({ at: a, sign: rises ? 1 : -1 });
  }
  return changes;
}

/** Multiplies p by a + b t, in place. */
function multiplyLinear(p, a, b) {
  p.push(0);
  for (let k = p.length - 1; k > 0; k--) p[k] = p[k] * a + p[k - 1] * b;
  p[0] *= a;
}

/** A polynomial, expanded about a point near the view, where doubles then suffice at any zoom. */
class Support {
  /** Each term is [power of x, power of y, hexadecimal integer, exponent of two]. */
  constructor(terms) {
    this.terms = terms;
    this.degree = terms.reduce((most, [i, j]) => Math.max(most, i + j), 0);
    this.anchor = null;
  }

  expandAbout(anchor) {
    const size = this.degree + 1;
    const rows = Array.from({ length: size }, (_, j) => Array(size - j).fill([0n, 0]));
    for (const [i, j, digits, exponent] of this.terms) {
      rows[j][i] = [digits[0] === "-" ? -BigInt("0x" + digits.slice(1)) : BigInt("0x" + digits), exponent];
    }
    for (const row of rows) shift(row, dyadic(anchor.x));
    for (let i = 0; i < size; i++) {
      const column = rows.slice(0, size - i).map((row) => row[i]);
      shift(column, dyadic(anchor.y));
      column.forEach((c, j) => { rows[j][i] = c; });
    }
    const rounded = rows.map((row, j) => row.map(([integer, exponent], i) => {
      const bits = 4 * integer.toString(16).length;
      const size = integer ? exponent + bits + (i + j) * anchor.exponent : -Infinity;
      return [Number(integer >> BigInt(bits - 72)) / 2 ** 72, size];
    }));
    const largest = rounded.flat().reduce((most, c) => Math.max(most, c[1]), -Infinity);
    this.rows = rounded.map((row) => row.map(([fraction, exponent]) => fraction * 2 ** (exponent - largest)));
    this.anchor = anchor;
  }

  /** The polynomial at (x + t dx, y + t dy), in t. */
  along(anchor, x, y, dx, dy) {
    if (this.anchor !== anchor) this.expandAbout(anchor);
    const unit = 2 ** anchor.exponent, total = [];
    for (let j = this.degree; j >= 0; j--) {
      const row = this.rows[j], inner = [];
      for (let i = row.length - 1; i >= 0; i--) {
        multiplyLinear(inner, (x - anchor.x) / unit, dx / unit);
        inner[0] += row[i];
      }
      multiplyLinear(total, (y - anchor.y) / unit, dy / unit);
      inner.forEach((c, k) => { total[k] += c; });
    }
    return total;
  }

  /**
   * Where the curve crosses (x + t dx, y + t dy) for small t, changing to the sign `side`; 0 if it is not found.
   * Neighbouring branches change to opposite signs, which keeps them apart at cusps and contacts.
   */
  crossing(anchor, x, y, dx, dy, side) {
    const p = this.along(anchor, x, y, dx, dy);
    for (let t = 0, steps = 0; steps < 8 && Math.abs(t) < 1; steps++) {
      let value = 0, slope = 0;
      for (let k = p.length - 1; k >= 0; k--) {
        slope = slope * t + value;
        value = value * t + p[k];
      }
      if (!(slope * side > 0)) break;
      t -= value / slope;
      if (Math.abs(value / slope) <= 1e-9 * Math.abs(t)) return t;
    }
    const found = signChanges(p, -1, 1).filter((change) => change.sign === side).map((change) => change.at);
    return found.sort((a, b) => Math.abs(a) - Math.abs(b))[0] ?? 0;
  }
}
