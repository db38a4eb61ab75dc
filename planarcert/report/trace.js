// Paints the steps that planarcert/report/trace wrote. #5 in the address is step 5, and #5/2 is
// step 2 on the gadget graph behind it.
const { steps, drawings, sets } = JSON.parse(document.getElementById("data").textContent);
const part = id => document.getElementById(id);
const [slider, choice, door] = ["slider", "weights", "door"].map(part);
// For each letter of an edge, in the order of painting: its class, colour, width and words in the key.
const EDGES = {
  g: ["gone", "#dcdcdc", 0.7, "out of play"],
  e: ["empty", "#9a9a9a", 0.9, "no flow"],
  l: ["live", "#666", 1.1, "in play"],
  d: ["deleted", "#d55e00", 1.3, "just deleted"],
  w: ["walk", "#e69f00", 2, "even walk, each in its own colour"],
  k: ["weighted", "#e69f00", 4.5, "its edge of weight 1"],
  m: ["matched", "#0072b2", 3.5, "matched"],
  n: ["matched new", "#0b2545", 5.5, "just matched"],
  f: ["flowing", "#56b4e9", 3, "flow, wider for more"],
  t: ["full", "#0b4575", 3, "at capacity"],
  x: ["broken", "#d55e00", 3, "outside its bounds"],
};
// For each kind of vertex set, in the order of painting: its rim, two fills and words in the key.
const BANDS = {
  blossom: ["#00795a", "#e3f4ed", "#c4e8dc", "blossom"],
  opened: ["#b58a00", "#fdf3cf", "#fdf3cf", "rest of an opened node"],
  node: ["#9d97b5", "#eceaf4", "#eceaf4", "shrunk node"],
  shrunk: ["#5e3c99", "#d9ccf0", "#d9ccf0", "node just shrunk"],
};
const FILLS = { square: "#b5e3c9", diamond: "#f3cfe3", marked: "#e69f00" };
const CHANGED = "#ffe48a";
const MOST_WEIGHTS = 1500;
// The step on show, and if its gadget graph is open, the step there.
let outer = 0;
let inner = null;

function add(parent, tag, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  parent.append(element);
  return element;
}

function lineOf(graph, e) {
  return graph.curves[e] ?? graph.ends[e].map(v => graph.points[v]);
}

// The point at a share of a line's length, and the line's direction there.
function along(line, share) {
  const stop = (line.length - 1) * share;
  const [[x, y], [toX, toY]] = line.slice(Math.floor(stop));
  const length = Math.hypot(toX - x, toY - y) || 1;
  return [x + (stop % 1) * (toX - x), y + (stop % 1) * (toY - y), (toX - x) / length, (toY - y) / length];
}

function write(svg, [x, y, turn, size], text, attributes) {
  const lines = text.split("\n");
  lines.forEach((line, i) => add(svg, "text", {
    y: 1.15 * size * (i - (lines.length - 1) / 2), transform: `translate(${x} ${y}) rotate(${turn})`,
    "font-size": size, ...attributes,
  }, line));
}

// A set is a band round its vertices, and the edges and faces between them. Outer sets lie below inner ones.
function paintBands(svg, graph, frame) {
  const [edgesAt, facesAt] = [0, 1].map(() => graph.points.map(() => []));
  for (const face of graph.faces) facesAt[face[0]].push(face);
  graph.ends.forEach(([u], e) => edgesAt[u].push(e));
  const deepest = frame.bands.reduce((most, [, , height]) => Math.max(most, height), 1);
  for (const [kind, [rim, ...fills]] of Object.entries(BANDS)) {
    for (const [index, , height] of frame.bands.filter(band => band[1] === kind).sort((a, b) => b[2] - a[2])) {
      const members = new Set(sets[index]);
      const edges = sets[index].flatMap(v => edgesAt[v]).filter(e => members.has(graph.ends[e][1]));
      const d = [...edges.map(e => `M${lineOf(graph, e).join(" ")}`), ...sets[index].map(v => `M${graph.points[v]}h0`)].join("");
      const base = graph.inside ? 21 : 11;
      const width = graph.unit * (base + (kind === "blossom" ? Math.min(6, 20 / deepest) * height : 0));
      add(svg, "path", { d, class: `band ${kind}`, stroke: rim, "stroke-width": width + 1.4 * graph.unit });
      add(svg, "path", { d, stroke: fills[(height + 1) % 2], "stroke-width": width });
      const faces = sets[index].flatMap(v => facesAt[v]).filter(face => face.every(v => members.has(v)));
      for (const face of faces) add(svg, "polygon", { points: face.map(v => graph.points[v]), fill: fills[(height + 1) % 2] });
    }
  }
}

function paintEdges(svg, graph, frame) {
  const { unit } = graph;
  const widthOf = e => Math.abs(frame.widths[e] ?? Math.max(unit, 0.4) * EDGES[frame.kinds[e]][2]);
  for (const e of frame.changed) {
    add(svg, "polyline", { points: lineOf(graph, e), class: "changed", stroke: CHANGED, "stroke-width": widthOf(e) + 6 * unit });
  }
  for (const [letter, [name, colour]] of Object.entries(EDGES)) {
    [...frame.kinds].forEach((kind, e) => {
      if (kind !== letter) return;
      const [line, stroke] = [lineOf(graph, e), frame.colours[e] ?? colour];
      const dashes = kind === "d" ? { "stroke-dasharray": `${2.5 * unit} ${3.5 * unit}` } : {};
      add(svg, "polyline", { points: line, class: name, stroke, "stroke-width": widthOf(e), ...dashes });
      if (!graph.directed && !(e in frame.widths)) return;
      const [x, y, dx, dy] = along(frame.widths[e] < 0 ? [...line].reverse() : line, 0.72);
      const half = widthOf(e) / 2 + Math.max(1.2, 2.6 * unit);
      const points = [[1.3, 0], [-0.8, 1], [-0.8, -1]].map(([a, b]) => [x + half * (a * dx - b * dy), y + half * (a * dy + b * dx)]);
      add(svg, "polygon", { points, fill: stroke });
    });
  }
}

function paintVertices(svg, graph, frame) {
  const marked = new Set(frame.marked);
  graph.points.forEach(([x, y], v) => {
    const shape = graph.shapes[v];
    const r = marked.has(v) ? Math.max(graph.radii[v], 5.5 * graph.unit) : graph.radii[v];
    const fill = FILLS[marked.has(v) ? "marked" : shape] ?? (graph.inside ? "#fff" : "#222");
    const look = { fill, stroke: "#222", "stroke-width": 0.8 * graph.unit };
    const transform = `translate(${x} ${y}) rotate(${shape === "diamond" ? 45 : 0})`;
    if (shape) add(svg, "rect", { x: -0.9 * r, y: -0.9 * r, width: 1.8 * r, height: 1.8 * r, transform, ...look });
    else add(svg, "circle", { cx: x, cy: y, r, ...look });
  });
  for (const label of Object.values(graph.labels.name)) write(svg, label, label[4], { fill: "#1a1a1a" });
  for (const label of Object.values(graph.labels.vertex)) write(svg, label, label[4], { fill: "#d55e00" });
}

function paintWeights(svg, graph, frame) {
  const texts = choice.hidden ? frame.texts : { step: frame.texts, input: graph.weights, none: {} }[choice.value];
  const placed = Object.keys(graph.labels.edge).length > 0;
  const entries = Object.entries(texts);
  for (const [e, text] of entries.length > MOST_WEIGHTS ? [] : entries) {
    const [x, y, dx, dy] = along(lineOf(graph, e), 0.5);
    const size = 8 * graph.unit;
    // A flow's long texts are written only where room was found for them.
    const place = graph.labels.edge[e] ?? (choice.hidden && placed ? null : [x + 0.8 * size * dy, y - 0.8 * size * dx, 0, size]);
    const fill = frame.colours[e] ?? { d: "#d55e00", x: "#d55e00", m: "#0072b2", f: "#0072b2", t: "#0b4575" }[frame.kinds[e]] ?? "#555";
    if (place) write(svg, place, text, { class: "weight", fill });
  }
}

// The key names only what this step shows.
function writeKey(graph, frame) {
  const entry = (words, style) => {
    const span = document.createElement("span");
    span.append(document.createElement("i"), words);
    span.firstChild.style.cssText = style;
    part("key").append(span);
  };
  for (const [letter, [, colour, width, words]] of Object.entries(EDGES)) {
    if (frame.kinds.includes(letter)) entry(words, `border-top: ${Math.ceil(1.2 * width)}px ${letter === "d" ? "dashed" : "solid"} ${colour}`);
  }
  if (frame.changed.length) entry("changed in this step", `height: 10px; background: ${CHANGED}`);
  for (const [kind, [rim, fill, , words]] of Object.entries(BANDS)) {
    if (frame.bands.some(band => band[1] === kind)) entry(words, `height: 12px; border-radius: 7px; background: ${fill}; border: 1px solid ${rim}`);
  }
  const mark = "width: 10px; height: 10px; margin: 0 .8rem 0 .35rem; border: 1px solid #222";
  for (const shape of new Set(Object.values(graph.shapes))) {
    entry(graph.shape_names[shape], `${mark}; background: ${FILLS[shape]}; rotate: ${shape === "diamond" ? 45 : 0}deg`);
  }
  if (frame.marked.length) entry(frame.marked_name, `${mark}; background: ${FILLS.marked}; border-radius: 50%`);
}

function show() {
  const frames = inner === null ? steps : steps[outer].inner;
  const index = inner ?? outer;
  const frame = frames[index];
  const graph = drawings[frame.drawing];
  slider.max = frames.length - 1;
  slider.value = index;
  part("back").disabled = index === 0;
  part("next").disabled = index === frames.length - 1;
  part("place").textContent = `Step ${index + 1} of ${frames.length}${inner === null ? "" : `, on the gadget graph of step ${outer + 1}`}`;
  for (const id of ["title", "text"]) part(id).textContent = frame[id];
  part("source").textContent = frame.source && `Source: ${frame.source}`;
  door.hidden = inner === null && !frame.inner.length;
  door.textContent = inner === null ? "Show the gadget graph" : "Return to your graph";
  choice.hidden = !graph.weights?.length;
  part("key").replaceChildren();
  // A finished picture is matplotlib's SVG, in which the user's names are already escaped.
  part("picture").innerHTML = graph.svg ?? "";
  const svg = part("picture").firstChild ?? add(part("picture"), "svg", { viewBox: graph.box.join(" "), class: "painted" });
  // A small graph is not blown up to fill the window.
  svg.style.maxHeight = `${2.2 * svg.viewBox.baseVal.height}px`;
  if (graph.svg) return;
  for (const paint of [paintBands, paintEdges, paintVertices, paintWeights]) paint(svg, graph, frame);
  writeKey(graph, frame);
}

function within(index, frames) {
  return Math.max(0, Math.min(frames.length - 1, index || 0));
}

function go(index) {
  if (inner === null) outer = within(index, steps);
  else inner = within(index, steps[outer].inner);
  remember();
}

function remember() {
  location.replace(`#${outer + 1}${inner === null ? "" : `/${inner + 1}`}`);
  show();
}

function recall() {
  const [first, second] = location.hash.slice(1).split("/").map(number => parseInt(number) - 1);
  outer = within(first, steps);
  inner = second >= 0 && steps[outer].inner.length ? within(second, steps[outer].inner) : null;
  show();
}

slider.addEventListener("input", () => go(+slider.value));
choice.addEventListener("input", show);
part("back").addEventListener("click", () => go(+slider.value - 1));
part("next").addEventListener("click", () => go(+slider.value + 1));
door.addEventListener("click", () => {
  inner = inner === null ? 0 : null;
  remember();
});
document.addEventListener("keydown", event => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (by && event.target !== slider && event.target !== choice) go(+slider.value + by);
});
// A link to the list of terms must not change the step.
window.addEventListener("hashchange", () => location.hash === "#terms" || recall());
recall();
