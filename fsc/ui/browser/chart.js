// A chart on the page: its picture, the values under the pointer, and buttons that save it.

import { plain } from "./axes.js";
import { drawFigure } from "./figure.js";
import { addSaving } from "./saving.js";

const NEAR = 24;

// How many times its usual size the page is drawn.
export const growth = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

export function make(tag, parent, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

export class Chart {
  static #all = new WeakMap();
  afterDrawing = () => {};

  static at(place) {
    if (!Chart.#all.has(place)) Chart.#all.set(place, new Chart(place));
    return Chart.#all.get(place);
  }

  constructor(place) {
    this.place = place;
    this.picture = make("div", place, { className: "fsc-picture", role: "img" });
    this.tip = make("div", place, { className: "fsc-tip", hidden: true });
    addSaving(place, () => [this.figure, place.dataset.description]);
    this.picture.addEventListener("pointermove", (event) => this.explain(event));
    this.picture.addEventListener("pointerleave", () => (this.tip.hidden = true));
    new ResizeObserver(() => this.figure && this.draw(this.figure)).observe(place);
  }

  draw(figure) {
    const { clientWidth, clientHeight } = this.place;
    const state = JSON.stringify([figure, clientWidth, clientHeight]);
    this.figure = this.place.figure = figure;
    if (state === this.state || !clientWidth) return;
    this.state = state;
    this.scale = growth();
    const size = [clientWidth / this.scale, clientHeight / this.scale];
    const { svg, across, up } = drawFigure(figure, ...size, `${this.place.id}-part`);
    this.across = across;
    this.up = up;
    this.picture.innerHTML = svg;
    this.picture.ariaLabel = this.place.dataset.description;
    this.tip.hidden = true;
    this.afterDrawing();
  }

  // The pointer's place in the picture.
  spot({ clientX, clientY }) {
    const { left, top } = this.place.getBoundingClientRect();
    return [(clientX - left) / this.scale, (clientY - top) / this.scale];
  }

  explain(event) {
    const [x, y] = this.spot(event);
    let nearest = { distance: NEAR };
    for (const trace of this.figure.data) {
      if (event.buttons || trace.hoverinfo === "skip" || trace.yaxis || !trace.y) continue;
      if (trace.type === "heatmap") continue;
      trace.x.forEach((value, i) => {
        const distance = Math.hypot(this.across.place(value) - x, this.up.place(trace.y[i]) - y);
        if (distance < nearest.distance) nearest = { distance, trace, i };
      });
    }
    const { trace, i } = nearest;
    this.tip.hidden = !trace;
    if (!trace) return;
    const write = (value) => plain(Number(value.toPrecision(5)));
    const at = write(trace.customdata?.[i] ?? trace.x[i]);
    const figures = trace.orientation === "h" ? at : `${write(trace.y[i])} at ${at}`;
    this.tip.textContent = `${trace.name}: ${figures}`;
    const left = Math.min(x * this.scale, this.place.clientWidth - this.tip.offsetWidth);
    Object.assign(this.tip.style, { left: `${left}px`, top: `${y * this.scale}px` });
  }
}
