// Unites the outlines on standard input with Skia's PathOps, and prints the best of three times and the number of
// contours. They are one piece of path data and all wind one way, so its nonzero fill is their union.
const {readFileSync} = require("node:fs");
const {performance} = require("node:perf_hooks");

async function main() {
  const load = require("pathkit-wasm/bin/pathkit.js");
  const kit = await load({wasmBinary: readFileSync(require.resolve("pathkit-wasm/bin/pathkit.wasm"))});
  const data = readFileSync(0, "utf8");
  let best = Infinity, contours = 0;
  for (let round = 0; round < 3; round++) {
    const began = performance.now();
    const path = kit.FromSVGString(data);
    const done = path.simplify();
    best = Math.min(best, (performance.now() - began) / 1000);
    contours = done ? path.toSVGString().split("M").length - 1 : -1;
    path.delete();
  }
  console.log(best, contours);
}

main();
