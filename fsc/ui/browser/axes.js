// Axes: their ranges, their ticks, and the way between a value and a place.

const PLAIN = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 7 });
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 6 });

export const plain = (value) => PLAIN.format(value + 0); // the sum turns −0 into 0

function roundStep(span, count) {
  const least = span / Math.max(count, 1);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least * 0.999);
}

function multiples(low, high, step) {
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => (first + i) * step);
}

// A log axis has its range in powers of ten, as Plotly's does.
function fitted(spec, values) {
  const known = values.filter(Number.isFinite);
  if (spec.rangemode === "tozero" || !known.length) known.push(0);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const room = 0.05 * (high - low || Math.abs(high) || 1);
  return [low === 0 ? 0 : low - room, high + room];
}

export class Axis {
  constructor(spec, values) {
    this.spec = spec;
    this.title = spec.title?.text ?? "";
    this.isLog = spec.type === "log";
    this.range = spec.range ?? fitted(spec, values.map((value) => this.linear(value)));
  }

  linear(value) {
    return value === null ? NaN : this.isLog ? Math.log10(value) : value;
  }

  // Sets the places of the range's two ends.
  span(start, end) {
    this.start = start;
    this.end = end;
    this.length = Math.abs(end - start);
  }

  place(value) {
    const share = (this.linear(value) - this.range[0]) / (this.range[1] - this.range[0]);
    // Browsers drop a path with a point that lies very far out.
    return this.start + Math.min(Math.max(share, -50), 50) * (this.end - this.start);
  }

  holds(value) {
    return Math.abs(this.place(value) - (this.start + this.end) / 2) <= this.length / 2 + 0.5;
  }

  valueAt(place) {
    const share = (place - this.start) / (this.end - this.start);
    const value = this.range[0] + share * (this.range[1] - this.range[0]);
    return this.isLog ? 10 ** value : value;
  }

  // At most about `count`, each with the lines of its label.
  ticks(count) {
    const { tickvals, ticktext, showticklabels } = this.spec;
    if (showticklabels === false) return [];
    const [low, high] = [...this.range].sort((a, b) => a - b);
    const step = roundStep(high - low, count);
    const powers = () => multiples(low, high, Math.max(1, step)).map((power) => 10 ** power);
    const values = tickvals ?? (this.isLog ? powers() : multiples(low, high, step));
    const write = values.some((value) => Math.abs(value) >= 1e5) ? COMPACT.format : plain;
    return values.map((value, i) => ({ value, lines: (ticktext?.[i] ?? write(value)).split("<br>") }));
  }
}
