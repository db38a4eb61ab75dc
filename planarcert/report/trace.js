// Replays the recorded rounds of the main routine up to the one chosen.
const runs = JSON.parse(document.getElementById("data").textContent);
const frames = runs.flatMap(run => run.frames.map((_, index) => [run, index]));
const [picture, slider, caption] = ["picture", "slider", "caption"].map(id => document.getElementById(id));
const STYLES = {
  gone: ["#ececec", 0.7], live: ["#777", 1], deleted: ["#d55e00", 1], walk: ["#e69f00", 2.2],
  marked: ["#7b3294", 3], matched: ["#0072b2", 4], inside: ["#9bd5c0", 9],
};

function add(tag, attributes, text) {
  const element = document.createElementNS(picture.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  picture.append(element);
}

function stateAt(run, index) {
  const state = run.ends.map(() => "live");
  const node = run.points.map((_, v) => v);
  const matched = new Set();
  run.frames.slice(0, index + 1).forEach(frame => {
    state.forEach((kind, e) => { if (kind === "deleted") state[e] = "gone"; });
    for (const members of frame.nodes) for (const v of members) node[v] = members[0];
    for (const kind of ["gone", "live", "deleted", "walk", "marked"]) for (const e of frame[kind]) state[e] = kind;
    for (const e of frame.matched) matched.add(e);
  });
  for (const e of matched) state[e] = "matched";
  return [state, node];
}

function show() {
  const [run, index] = frames[slider.value];
  const [state, node] = stateAt(run, index);
  const unit = Math.min(1.6, 14 / Math.sqrt(run.points.length + 1));
  const line = (e, kind) => {
    const [[x1, y1], [x2, y2]] = run.ends[e].map(v => run.points[v]);
    const [stroke, width] = STYLES[kind];
    add("line", { x1, y1, x2, y2, stroke, "stroke-width": 1.5 * unit * width, class: kind,
      "stroke-dasharray": kind === "deleted" ? `${4 * unit} ${5 * unit}` : "none" });
  };
  picture.replaceChildren();
  picture.setAttribute("viewBox", run.box);
  run.ends.forEach(([u, v], e) => { if (u !== v && node[u] === node[v]) line(e, "inside"); });
  for (const kind of Object.keys(STYLES)) state.forEach((own, e) => { if (own === kind) line(e, kind); });
  run.points.forEach(([x, y], v) => {
    add("circle", { cx: x, cy: y, r: (run.labels ? 9 : 2.5) * unit, fill: run.labels ? "#fff" : "#222", stroke: "#222" });
    if (run.labels) add("text", { x, y, "font-size": 10 * unit }, run.labels[v]);
  });
  caption.textContent = `Step ${+slider.value + 1} of ${frames.length}. ${run.frames[index].caption}`;
}

function move(by) {
  slider.value = +slider.value + by;
  show();
}

slider.max = frames.length - 1;
slider.addEventListener("input", show);
document.getElementById("back").addEventListener("click", () => move(-1));
document.getElementById("next").addEventListener("click", () => move(1));
document.addEventListener("keydown", event => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (by && event.target !== slider) move(by);
});
slider.value = Number(location.hash.slice(1) || 1) - 1;
show();
