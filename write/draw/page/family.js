// The page of a family. Users' text only ever goes into it as text.

const data = JSON.parse(document.getElementById("data").textContent);
const part = (id) => document.getElementById(id), slider = part("slider");
const isPlane = data.cellOfFace.length > 0, faces = [...document.querySelectorAll("#diagram .face")];
// A critical value takes this many of the slider's positions, so that a drag dwells on it.
const DWELL = data.cells.some((cell) => cell.frames.length > 1) ? 3 : 1;
const positions = data.cells.flatMap((cell) => cell.frames.flatMap(
  (frame) => Array(cell.exact === null ? 1 : DWELL).fill({ cell, frame })));
const isStop = ({ cell }) => isPlane || cell.exact !== null;
let shown = 0;

function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

function show(index) {
  shown = slider.value = Math.max(0, Math.min(positions.length - 1, index));
  const { cell, frame } = positions[shown];
  const member = frame.value === null ? "" : `${data.name} = ${frame.value.replace("-", "\u2212")}, in `;
  part("member").src = frame.image;
  part("extent").textContent = member + cell.extent;
  part("counts").textContent = `Type ${cell.type}: ${cell.counts}`;
  part("events").replaceChildren(...cell.events.map((text) => element("li", text)));
  part("exact").textContent = cell.exact?.startsWith("root") ? `${data.name} = ${cell.exact}` : "";
  slider.setAttribute("aria-valuetext", member + cell.extent);
  for (const other of data.cells) other.button.setAttribute("aria-current", other === cell);
  for (const face of faces) face.classList.toggle("chosen", data.cells[data.cellOfFace[face.dataset.item]] === cell);
}

function showCell(cell) {
  const first = positions.findIndex((position) => position.cell === cell);
  show(first + (positions.filter((position) => position.cell === cell).length >> 1));
}

/** Goes in a direction to the first other frame that passes the test, or else to the end. */
function advance(direction, test) {
  let index = shown;
  while (positions[index] && (positions[index].frame === positions[shown].frame || !test(positions[index]))) index += direction;
  show(index);
}

for (const cell of data.cells) {
  cell.button = Object.assign(element("button", ""), { title: cell.extent, onclick: () => showCell(cell) });
  cell.button.style.flexGrow = cell.exact === null ? cell.frames.length : DWELL;
  if (cell.exact === null) cell.button.style.background = cell.colour;
  else cell.button.className = "value";
  part("cells").append(cell.button);
}
for (const face of faces) face.onclick = () => showCell(data.cells[data.cellOfFace[face.dataset.item]]);

slider.max = positions.length - 1;
slider.oninput = () => show(Number(slider.value));
slider.onkeydown = (event) => {
  const direction = { ArrowLeft: -1, ArrowRight: 1, PageDown: -1, PageUp: 1 }[event.key];
  if (!direction) return;
  event.preventDefault();
  advance(direction, event.key.startsWith("Page") ? isStop : () => true);
};
part("previous").onclick = () => advance(-1, isStop);
part("next").onclick = () => advance(1, isStop);
part("previous").append(isPlane ? " chamber" : " critical value");
part("next").firstChild.textContent = `Next ${isPlane ? "chamber" : "critical value"} \u2192`;
part("title").textContent = document.title;
part("template").textContent = data.template;
document.body.classList.toggle("plane", isPlane);
showCell(data.cells[0]);
