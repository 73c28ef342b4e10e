// Zoom for the chromatograms. The page is whole without it: this only moves what is drawn.
"use strict";

const share = (value, [low, high]) => (value - low) / (high - low);
const between = (part, [low, high]) => low + part * (high - low);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

function place(element, shares) {
  for (const [name, part] of Object.entries(shares)) element.setAttribute(name, `${100 * part}%`);
}

function tickText(value, largest) {
  const [unit, letter] = [[1e9, "G"], [1e6, "M"], [1e3, "k"]].find(
    ([unit]) => value && largest >= Math.max(unit, 1e5),
  ) ?? [1, ""];
  return `${Number((value / unit).toPrecision(10))}${letter}`.replace("-", "−");
}

// As Axis.ticks in plot/axis.py.
function drawTicks(group, range, most, move) {
  const least = (range[1] - range[0]) / most;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10, 20].find((multiple) => multiple * power >= least);
  const model = group.firstElementChild;
  const ticks = [];
  for (let k = Math.ceil(range[0] / step); k * step <= range[1]; k++) {
    const tick = model.cloneNode(true);
    tick.lastChild.textContent = tickText(k * step, Math.max(...range.map(Math.abs)));
    move(tick.firstChild, tick.lastChild, share(k * step, range));
    ticks.push(tick);
  }
  if (ticks.length) group.replaceChildren(...ticks);
}

// As spread in plot/labels.py.
function drawLabels(labels, view, gap) {
  const shown = labels
    .filter(({ x }) => x >= view.x[0] && x <= view.x[1])
    .slice(0, Math.floor(0.8 / gap))
    .sort((one, other) => one.x - other.x);
  const groups = [];
  shown.forEach(({ x }, i) => {
    const group = [share(x, view.x) - i * gap];
    while (groups.length && mean(groups.at(-1)) > mean(group)) group.push(...groups.pop());
    groups.push(group);
  });
  const starts = groups.flatMap((group) => group.map(() => mean(group)));
  for (const { element } of labels) element.classList.add("off");
  shown.forEach(({ element, x, y }, i) => {
    const moved = clamp(starts[i], 0, 1 - (shown.length - 1) * gap) + i * gap;
    const [, text, leader, drop] = element.children;
    const at = share(x, view.x);
    place(text, { x: moved });
    place(leader, { x1: moved, x2: at });
    place(drop, { x1: at, x2: at, y2: clamp(1 - share(y, view.y), 0, 1) });
    element.classList.remove("off");
  });
}

// The lowest and highest point of the lines within a range of x, with a margin.
function fittedHeights(lines, scale, [from, to]) {
  let [low, high] = [Infinity, -Infinity];
  for (const path of lines.children) {
    const steps = (path.getAttribute("d").match(/-?\d+/g) ?? []).map(Number);
    for (let i = 0, across = 0, down = 0; i < steps.length; i += 2) {
      const x = between((across += steps[i]) / scale.grid, scale.x);
      const y = between(1 - (down += steps[i + 1]) / scale.grid, scale.wholeY);
      if (x >= from && x <= to) [low, high] = [Math.min(low, y), Math.max(high, y)];
    }
  }
  const margin = 0.04 * (high - low);
  return high > low ? [low && low - margin, high + margin] : null;
}

function letDrag(chart, choose) {
  const selection = chart.querySelector(".selection");
  const at = (event) => {
    const { left, right } = chart.querySelector(".field").getBoundingClientRect();
    return clamp(share(event.clientX, [left, right]), 0, 1);
  };
  let start = null;
  const span = (event) => [start, at(event)].sort((one, other) => one - other);
  const stop = () => {
    start = null;
    place(selection, { width: 0 });
  };
  chart.onpointerdown = (event) => {
    if (event.button || event.target.closest(".label text")) return;
    event.preventDefault();
    start = at(event);
    chart.setPointerCapture(event.pointerId);
  };
  chart.onpointermove = (event) => {
    if (start === null) return;
    const [from, to] = span(event);
    place(selection, { x: from, width: to - from });
  };
  chart.onpointerup = (event) => {
    if (start !== null && Math.abs(at(event) - start) > 0.005) choose(...span(event));
    stop();
  };
  chart.onpointercancel = stop;
}

function letZoom(figure) {
  const scale = JSON.parse(figure.dataset.scale);
  const [chart, lines, xTicks, yTicks] = [".chart", ".lines", ".x", ".y"].map((selector) =>
    figure.querySelector(selector),
  );
  const labels = [...chart.querySelectorAll(".label")].map((element) => ({
    element,
    x: Number(element.dataset.x),
    y: Number(element.dataset.y),
  }));
  let view = scale;
  let printing = false;

  function draw() {
    const width = printing ? scale.paperWidth : Math.max(chart.clientWidth, 100);
    const [left, right] = view.x.map((x) => scale.grid * share(x, scale.x));
    const [bottom, top] = view.y.map((y) => scale.grid * (1 - share(y, scale.wholeY)));
    lines.setAttribute("viewBox", `${left} ${top} ${right - left} ${bottom - top}`);
    drawTicks(xTicks, view.x, Math.max(width / 70, 4), (line, text, x) => {
      place(line, { x1: x, x2: x });
      place(text, { x });
    });
    if (yTicks) {
      drawTicks(yTicks, view.y, 8, (line, text, y) => {
        place(line, { y1: 1 - y, y2: 1 - y });
        place(text, { y: 1 - y });
      });
    }
    drawLabels(labels, view, scale.pitch / width);
  }

  // `from` and `to` are shares of the present view.
  function choose(from, to) {
    const whole = scale.x[1] - scale.x[0];
    const width = clamp((to - from) * (view.x[1] - view.x[0]), whole / 2000, whole);
    const low = clamp(between((from + to) / 2, view.x) - width / 2, scale.x[0], scale.x[1] - width);
    const x = [low, low + width];
    view = width === whole ? scale : { x, y: fittedHeights(lines, scale, x) ?? view.y };
    draw();
  }

  function stretch(factor) {
    const whole = scale.wholeY[1] - scale.wholeY[0];
    const height = clamp((view.y[1] - view.y[0]) / factor, whole / 1e5, whole);
    const [low, high] = fittedHeights(lines, scale, view.x) ?? view.y;
    const floor = low && between(1 / 27, [low, high]) - height / 27; // less the margin, plus ours
    view = { x: view.x, y: [floor, floor + height] };
    draw();
  }

  const actions = {
    in: () => choose(0.25, 0.75),
    out: () => choose(-0.5, 1.5),
    earlier: () => choose(-0.5, 0.5),
    later: () => choose(0.5, 1.5),
    taller: () => stretch(3),
    lower: () => stretch(1 / 3),
    reset: () => {
      view = scale;
      draw();
    },
  };
  for (const button of figure.querySelectorAll("button")) button.onclick = actions[button.value];
  chart.ondblclick = actions.reset;
  letDrag(chart, choose);
  figure.classList.add("live");
  new ResizeObserver(draw).observe(figure);
  for (const moment of ["beforeprint", "afterprint"]) {
    addEventListener(moment, () => {
      printing = moment === "beforeprint";
      draw();
    });
  }
}

document.querySelectorAll("figure.zoom").forEach(letZoom);
