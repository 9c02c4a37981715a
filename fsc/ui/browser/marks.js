// Lines, areas, markers, bars and labels as SVG text. Styles are attributes, so a saved file has them.

import { Axis, plain } from "./axes.js";

export const typeface = { family: '"Source Sans", "Source Sans Pro", system-ui, sans-serif' };
export const TYPE_SIZE = 15;
export const BAR_ROOM = 92;
const DASHES = { dash: [3, 2], dot: [0.1, 2], dashdot: [3.5, 1.8, 0.1, 1.8] };
const STAR = Array.from({ length: 10 }, (_, i) =>
  [Math.sin, Math.cos].map((wave) => -(i % 2 ? 0.5 : 1.15) * wave((i * Math.PI) / 5)),
);
const SYMBOLS = {
  square: [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
  diamond: [[0, -1.2], [1.2, 0], [0, 1.2], [-1.2, 0]],
  "triangle-up": [[0, -1], [1, 0.8], [-1, 0.8]],
  star: STAR,
};
const ruler = document.createElement("canvas").getContext("2d");

const short = (number) => Math.round(number * 10) / 10;

// Python has escaped whatever a user wrote. This makes sure of it, and drops Plotly's bold.
const safe = (text) => String(text).replace(/<\/?b>/g, "").replaceAll("<", "&lt;");

export function element(name, attributes, content = "") {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const listed = given.map(([key, value]) => {
    const text = typeof value === "number" ? Math.round(value * 100) / 100 : value;
    return ` ${key}="${safe(text).replaceAll('"', "&quot;")}"`;
  });
  return `<${name}${listed.join("")}>${content}</${name}>`;
}

export function widthOf(text, weight = 400) {
  ruler.font = `${weight} ${TYPE_SIZE}px ${typeface.family}`;
  return ruler.measureText(text).width;
}

export function words(x, y, text, anchor = "middle", more = {}) {
  const attributes = { x, y: y + 0.34 * TYPE_SIZE, "text-anchor": anchor, ...more };
  return element("text", attributes, safe(text));
}

// Words that stay legible over lines, and inside the picture.
export function label(x, y, text, anchor, width, { color = undefined, size = 0 } = {}) {
  const zoom = size > 20 ? size / TYPE_SIZE : 1; // smaller differences are for Plotly
  const length = zoom * widthOf(text, 600);
  const left = x - length * { start: 0, middle: 0.5, end: 1 }[anchor];
  return words(Math.max(1, Math.min(left, width - length - 1)), y, text, "start", {
    fill: color,
    "font-size": zoom * TYPE_SIZE,
    "font-weight": 600,
    stroke: "var(--fsc-paper, white)",
    "stroke-width": 3.5,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
  });
}

export function stroke({ color, dash = "solid", width }) {
  return {
    fill: "none",
    stroke: color,
    "stroke-width": width,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
    "stroke-dasharray": DASHES[dash]?.map((part) => short(part * Math.max(width, 2))).join(" "),
  };
}

export function marker(x, y, { color, symbol, size, line = null }) {
  const radius = size / 2;
  const look = { fill: color, stroke: line?.color, "stroke-width": line?.width };
  if (symbol === "x") {
    const d = `M${x - radius},${y - radius}l${size},${size}m0,${-size}l${-size},${size}`;
    return element("path", { d, ...stroke({ color, width: 2.2 }) });
  }
  if (symbol === "circle-open") {
    return element("circle", { cx: x, cy: y, r: radius, ...stroke({ color, width: 2 }) });
  }
  if (!SYMBOLS[symbol]) return element("circle", { cx: x, cy: y, r: radius, ...look });
  const points = SYMBOLS[symbol].map(([dx, dy]) => [short(x + dx * radius), short(y + dy * radius)]);
  return element("polygon", { points: points.join(" "), ...look });
}

// A fill with stripes, and the pattern that it refers to.
export function hatched(id, background, stripes) {
  const ground = element("rect", { width: 7, height: 7, fill: background });
  const stripe = element("rect", { width: 2, height: 7, fill: stripes });
  const tile = { id, width: 7, height: 7, patternUnits: "userSpaceOnUse" };
  return element("pattern", { ...tile, patternTransform: "rotate(45)" }, ground + stripe);
}

// The unbroken stretches of a line, as places.
function stretches(trace, across, up) {
  const found = [[]];
  trace.x.forEach((x, i) => {
    const point = [short(across.place(x)), short(up.place(trace.y[i]))];
    if (point.every(Number.isFinite)) found.at(-1).push(point);
    else found.push([]);
  });
  return found.filter((points) => points.length);
}

function scatter(trace, { across, up, id, width, previous }) {
  const mode = trace.mode ?? "lines";
  const drawn = { clipped: "", free: "" };
  const pieces = stretches(trace, across, up);
  if (trace.fill) {
    const floor = short(up.place(0));
    const back = { toself: [], tonexty: previous && stretches(previous, across, up).flat().reverse() }[trace.fill];
    const closed = (p) => [...p, ...(back || [[p.at(-1)[0], floor], [p[0][0], floor]])];
    const { fgcolor, bgcolor } = trace.fillpattern ?? {};
    if (fgcolor) drawn.clipped += hatched(id, bgcolor ?? "none", fgcolor);
    const d = pieces.map((points) => `M${closed(points).join("L")}Z`).join("");
    drawn.clipped += element("path", { d, fill: fgcolor ? `url(#${id})` : trace.fillcolor });
  }
  if (mode.includes("lines")) {
    const d = pieces.map((points) => `M${points.join("L")}`).join("");
    drawn.clipped += element("path", { d, ...stroke(trace.line) });
  }
  if (mode === "lines") return drawn;
  trace.x.forEach((value, i) => {
    if (!across.holds(value) || !up.holds(trace.y[i])) return;
    const [x, y] = [across.place(value), up.place(trace.y[i])];
    const hasMarker = mode.includes("markers");
    if (trace.error_x) {
      const ends = [-1, 1].map((side) => short(across.place(value + side * trace.error_x.array[i])));
      const d = `M${ends[0]},${y}H${ends[1]}` + ends.map((end) => `M${end},${y - 6}v12`).join("");
      drawn.free += element("path", { d, ...stroke({ color: trace.error_x.color, width: 2.5 }) });
    }
    if (hasMarker) drawn.free += marker(x, y, trace.marker);
    const text = trace.texttemplate ? plain(value) : trace.text?.[i];
    if (!mode.includes("text") || !text) return;
    const where = Array.isArray(trace.textposition) ? trace.textposition[i] : trace.textposition;
    const [level, side] = where.split(" ");
    const reach = hasMarker ? trace.marker.size / 2 : 0;
    const dx = { left: -1, center: 0, right: 1 }[side] * (level === "middle" ? reach + 5 : reach);
    const dy = { top: -1, middle: 0, bottom: 1 }[level] * (reach + 10);
    const anchor = { left: "end", center: "middle", right: "start" }[side];
    drawn.free += label(x + dx, y + dy, text, anchor, width, trace.textfont);
  });
  return drawn;
}

function bars(trace, { across, up, id, width, slot, below }) {
  const lies = trace.orientation === "h";
  const [along, beside] = lies ? [across, up] : [up, across];
  const [lengths, places] = lies ? [trace.x, trace.y] : [trace.y, trace.x];
  const each = (given, i) => (Array.isArray(given) ? given[i] : given);
  const drawn = { clipped: "", free: "" };
  lengths.forEach((length, i) => {
    if (length === null) return;
    const stacked = below.reduce((sum, other) => sum + other[lies ? "x" : "y"][i], 0);
    const base = each(trace.base, i) ?? stacked;
    const ends = [base, base + length].map((value) => along.place(value));
    const sides = slot.map((offset) => beside.place(places[i] + offset));
    const [xs, ys] = lies ? [ends, sides] : [sides, ends];
    let fill = each(trace.marker.color, i);
    if (each(trace.marker.pattern?.shape, i)) {
      drawn.free += hatched(`${id}-${i}`, fill, "rgba(255,255,255,0.45)");
      fill = `url(#${id}-${i})`;
    }
    drawn.free += element("path", { d: `M${xs[0]},${ys[0]}H${xs[1]}V${ys[1]}H${xs[0]}Z`, fill });
    if (!trace.text?.[i]) return;
    const [middle, way] = [(sides[0] + sides[1]) / 2, length < 0 ? -1 : 1];
    drawn.free += lies
      ? label(ends[1] + 5 * way, middle, trace.text[i], way > 0 ? "start" : "end", width)
      : label(middle, ends[1] - 12 * way, trace.text[i], "middle", width);
  });
  return drawn;
}

// Each cell is one of the colour scale's steps, so that their edges read as contours.
function heatmap(trace, { across, up }) {
  const edges = (values, axis) => {
    const at = values.map((value) => axis.place(value));
    const inner = at.slice(1).map((place, i) => (place + at[i]) / 2);
    return [axis.start, ...inner, axis.end].map(Math.round);
  };
  const [xs, ys] = [edges(trace.x, across), edges(trace.y, up)];
  const paths = trace.colorscale.map(() => "");
  trace.z.forEach((row, j) =>
    row.forEach((value, i) => {
      if (value === null) return;
      const share = (value - trace.zmin) / (trace.zmax - trace.zmin || 1);
      const step = Math.max(0, trace.colorscale.findLastIndex(([from]) => from <= share));
      paths[step] += `M${xs[i]},${ys[j]}H${xs[i + 1]}V${ys[j + 1]}H${xs[i]}Z`;
    }),
  );
  const filled = paths.map((d, step) =>
    element("path", { d, fill: trace.colorscale[step][1], "shape-rendering": "crispEdges" }),
  );
  return { clipped: filled.join(""), free: "" };
}

// The key to a heat map, upright from `x`.
export function colourBar({ colorscale, colorbar, zmin, zmax }, x, up) {
  const scale = new Axis({ range: [zmin, zmax === zmin ? zmin + 1 : zmax] }, []);
  scale.span(up.start, up.end);
  const steps = colorscale.map(([from, fill]) =>
    element("rect", { x, y: up.end, width: 12, height: up.length * (1 - from), fill }),
  );
  const ticks = scale.ticks(up.length / 50).map(({ value, lines }) => words(x + 17, scale.place(value), lines[0], "start"));
  const [side, middle] = [x + BAR_ROOM - 16, (up.start + up.end) / 2];
  const title = words(side, middle, colorbar.title.text, "middle", { transform: `rotate(-90 ${side} ${middle})` });
  return [...steps, ...ticks, title].join("");
}

export const MARKS = { scatter, bar: bars, heatmap };
