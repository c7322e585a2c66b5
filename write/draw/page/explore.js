// The pointer, the keys and the side panel. Users' text only ever goes into the page as text.

const MAX_ZOOM = 1e9, LISTED = 200, LONGEST_TEXT = 400, FILL = "#ffe08a";
const data = JSON.parse(document.getElementById("data").textContent);
View.up = data.up;
DiscView.reach = data.reach;
const Lens = data.disc ? DiscView : View;
const geometry = new Geometry(data);
const canvas = document.getElementById("map"), tip = document.getElementById("tip");
const painter = new Painter(canvas, geometry);
const degeneracyOf = new Map(data.degeneracies.map(([vertex, pairs, name]) => [vertex, { pairs, name }]));
const pointers = new Map();
let view, travelled = 0;

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function counted(count, one, many = one + "s") {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

function nameOf(item) {
  return data.items[item].label ?? `#${item}`;
}

function itemLine(item) {
  const { text, colour } = data.items[item];
  const shown = text.length > LONGEST_TEXT ? text.slice(0, LONGEST_TEXT) + "\u2026" : text;
  const line = element("div", `${nameOf(item)}: ${shown}`, "item");
  line.style.borderColor = colour;
  return line;
}

/** Lists the entries a page at a time. */
function list(parent, entries, render, from = 0) {
  parent.append(...entries.slice(from, from + LISTED).map(render));
  if (from + LISTED >= entries.length) return;
  const more = element("button", `Show more of the ${counted(entries.length - from - LISTED, "other")}`);
  more.onclick = () => {
    more.remove();
    list(parent, entries, render, from + LISTED);
  };
  parent.append(more);
}

function homeView() {
  const [x0, x1, y0, y1] = data.window, width = canvas.clientWidth || 1, height = canvas.clientHeight || 1;
  return new Lens((x0 + x1) / 2, (y0 + y1) / 2, Math.max((x1 - x0) / width, (y1 - y0) / height), width, height);
}

/** Keeps the view where the page has curves, and where doubles tell its pixels apart. */
function allowedPixel(x, y, pixel) {
  const home = homeView(), finest = home.pixel / MAX_ZOOM * Math.max(1, Math.abs(x), Math.abs(y));
  return Math.max(finest, Math.min(pixel, data.reach / Math.max(home.width, home.height) / (data.disc ? 1e4 : 1)));
}

function setView(x, y, pixel) {
  const { width, height } = homeView(), held = (value) => Math.max(-data.reach / 2, Math.min(data.reach / 2, value));
  view = new Lens(held(x), held(y), allowedPixel(held(x), held(y), pixel), width, height);
  hover([]);
  painter.repaint(view);
}

function goHome() {
  const home = homeView();
  setView(home.x, home.y, home.pixel);
}

function zoom(factor, left = view.width / 2, top = view.height / 2) {
  if (data.disc) return setView(view.x, view.y, view.pixel / factor);
  const [x, y] = view.toMap(left, top), ratio = allowedPixel(x, y, view.pixel / factor) / view.pixel;
  return setView(x + (view.x - x) * ratio, y + (view.y - y) * ratio, view.pixel * ratio);
}

function pan(right, down) {
  setView(view.x - right * view.pixel, view.y + View.up * down * view.pixel, view.pixel);
}

function hover(items, left, top) {
  tip.hidden = !items.length;
  if (items.length) {
    tip.replaceChildren(...items.slice(0, 8).map(itemLine));
    tip.style.left = tip.style.top = 0;
    tip.style.left = Math.max(0, Math.min(left + 14, view.width - tip.offsetWidth - 4)) + "px";
    tip.style.top = (top + 18 + tip.offsetHeight > view.height ? top - 8 - tip.offsetHeight : top + 18) + "px";
  }
  painter.hovered = items.slice(0, 1);
  painter.requestFrame();
}

function describe(heading, ...lines) {
  document.getElementById("details").replaceChildren(element("h2", heading), ...lines);
}

/** For each two items with a curve through a vertex: the items, and their intersection number or null. */
function pairsAt(index) {
  return degeneracyOf.get(index)?.pairs ?? [[...data.vertices[index].curves, 1]];
}

function kindOf(index) {
  return degeneracyOf.get(index)?.name ?? "simple crossing";
}

function selectVertex(index) {
  const { x, y, atInfinity, degree, curves } = data.vertices[index];
  const place = atInfinity ? [`(${x} : ${y} : 0), at infinity`] : [`x = ${x}`, `y = ${y}`];
  const meeting = ([a, b, multiplicity]) => element("p",
    `${nameOf(a)} and ${nameOf(b)}: ${multiplicity === null ? "one curve here" : "multiplicity " + multiplicity}`);
  const items = element("div", ""), meetings = element("div", "");
  list(items, curves, itemLine);
  list(meetings, pairsAt(index), meeting);
  describe(`Vertex ${index}`, ...place.map((line) => element("p", line, "number")),
    element("p", `${kindOf(index)}, ${counted(degree, "edge end")}`, "quiet"), items, meetings);
  painter.selected = index;
  painter.requestFrame();
}

/** Goes near enough to tell the vertex from its nearest neighbour. */
function jumpTo(index) {
  const all = data.vertexPoints, x = all[2 * index], y = all[2 * index + 1];
  let nearest = Infinity;
  for (let i = 0; i < all.length; i += 2) {
    if (i !== 2 * index) nearest = Math.min(nearest, Math.hypot(all[i] - x, all[i + 1] - y));
  }
  selectVertex(index);
  if (data.vertices[index].atInfinity) return;
  setView(x, y, Math.min(homeView().pixel / 3 * Math.max(1, Math.hypot(x, y) / 2), nearest / 40));
}

function toggleFace(face) {
  const first = new Map(data.fills).get(face);
  if (painter.fills.get(face) !== FILL) painter.fills.set(face, FILL);
  else if (first) painter.fills.set(face, first);
  else painter.fills.delete(face);
  const halves = geometry.cycles[face].flatMap((start) => [...geometry.halvesAround(start)]);
  const edges = new Set(halves.map((half) => data.edgeOf[half >> 1]).filter((edge) => edge !== null));
  const facts = [data.bounded[face] ? "bounded" : "unbounded", counted(edges.size, "edge"),
    counted(data.holes[face], "hole"), ...(face === data.oneSidedFace ? ["not orientable"] : [])];
  const items = element("div", "");
  list(items, [...new Set([...edges].flatMap((edge) => data.edgeItems[edge]))].sort((a, b) => a - b), itemLine);
  describe(`Face ${face}`, element("p", facts.join(", "), "quiet"), items);
  painter.selected = null;
  painter.repaint(view);
}

function click(left, top) {
  const vertex = geometry.vertexAt(view, left, top, painter.finished?.isCrowded ? 3 : 8);
  if (vertex !== null) return selectVertex(vertex);
  const face = geometry.faceAt(document.createElement("canvas").getContext("2d"), view, left, top);
  return face !== null && toggleFace(face);
}

/** One pointer drags the map, and two pinch it. */
function movePointer(event) {
  const now = [event.offsetX, event.offsetY], before = pointers.get(event.pointerId);
  if (!before) return hover(data.edgeItems[geometry.edgeAt(view, ...now, 6)] ?? [], ...now);
  const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
  const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  pointers.set(event.pointerId, now);
  travelled += distance(now, before);
  if (other) return zoom((distance(now, other) + 1) / (distance(before, other) + 1), ...other);
  return pan(now[0] - before[0], now[1] - before[1]);
}

canvas.onpointermove = movePointer;
canvas.onpointerleave = () => hover([]);
canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
canvas.onpointerdown = (event) => {
  if (event.button !== 0) return;
  travelled = pointers.size ? Infinity : 0;
  pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  canvas.setPointerCapture(event.pointerId);
};
canvas.onpointerup = (event) => {
  if (pointers.delete(event.pointerId) && travelled < 4) click(event.offsetX, event.offsetY);
};
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(2 ** (-event.deltaY / (event.deltaMode ? 6 : 200)), event.offsetX, event.offsetY);
}, { passive: false });
canvas.onkeydown = (event) => {
  const action = {
    "+": () => zoom(2), "=": () => zoom(2), "-": () => zoom(0.5), "0": goHome,
    ArrowLeft: () => pan(60, 0), ArrowRight: () => pan(-60, 0), ArrowUp: () => pan(0, 60), ArrowDown: () => pan(0, -60),
  }[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
};
document.getElementById("zoom-in").onclick = () => zoom(2);
document.getElementById("zoom-out").onclick = () => zoom(0.5);
document.getElementById("home").onclick = goHome;
window.onresize = () => (view.width > 1 ? setView(view.x, view.y, view.pixel) : goHome());

document.getElementById("title").textContent = document.title;
document.getElementById("counts").textContent = [counted(data.vertices.length, "vertex", "vertices"),
  counted(data.edgeItems.length, "edge"), counted(data.bounded.length, "face")].join(", ");
document.getElementById("degenerate-heading").textContent =
  counted(degeneracyOf.size, "degenerate vertex", "degenerate vertices");
list(document.getElementById("degenerate"), data.degeneracies, ([vertex]) => {
  const { x, y, atInfinity } = data.vertices[vertex];
  const short = (digits) => (digits.includes("e") ? digits : String(Number(Number(digits).toPrecision(6))));
  const place = atInfinity ? `${short(x)} : ${short(y)} : 0` : `${short(x)}, ${short(y)}`;
  const button = element("button", `(${place}) ${kindOf(vertex)}`);
  button.onclick = () => jumpTo(vertex);
  return button;
});
list(document.getElementById("items"), [...data.items.keys()], itemLine);
goHome();
