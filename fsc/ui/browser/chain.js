// Plays a run of the simulator on the picture of the chain.

import { plain } from "./axes.js";
import { make } from "./chart.js";
import { element } from "./marks.js";

const PLAYING_MS = 16_000;
const ORDER_TRIP = 0.025; // an order takes no time, but is shown on its way for this share of a run
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

function levelAt(times, levels, time) {
  const after = Math.max(1, times.findIndex((each) => each >= time));
  const share = (time - times[after - 1]) / (times[after] - times[after - 1] || 1);
  return levels[after - 1] + Math.min(Math.max(share, 0), 1) * (levels[after] - levels[after - 1]);
}

// Stock above the line, and what is owed below it.
function history(run, { stock, top, bottom }) {
  const y = (level) => Math.round((1000 * (top - level)) / (top - bottom)) / 10;
  const x = (time) => Math.round((10_000 * time) / run.days) / 10;
  const area = (name, clip) => {
    const points = run.times.map((time, i) => [x(time), y(clip(stock[i], 0))]);
    return element("path", { class: name, d: `M0,${y(0)}L${points.join("L")}V${y(0)}Z` });
  };
  const sheet = { viewBox: "0 0 1000 100", preserveAspectRatio: "none", "aria-hidden": true };
  return element("svg", sheet, area("fsc-held", Math.max) + area("fsc-owed", Math.min));
}

export class ChainPlayer {
  share = 0;
  isPlaying = false;

  constructor(root, level = 1) {
    this.root = root;
    this.level = level;
    this.button = root.querySelector("[data-play]");
    this.button.onclick = () => (stillness.matches ? this.step() : this.toggle());
    this.levels = [...root.querySelectorAll("[data-level]")];
    this.levels.forEach((button, level) => {
      button.onclick = () => {
        this.level = level;
        this.show(this.runs);
      };
    });
    stillness.addEventListener("change", () => this.draw());
  }

  // A run for each level of demand. Without them, the last picture stays.
  show(runs) {
    this.runs = runs ?? this.runs;
    this.levels.forEach((button, level) => (button.ariaPressed = level === this.level));
    const run = this.runs?.[this.level];
    if (run && run !== this.run) {
      this.run = run;
      this.root.querySelector("#verdict").innerHTML = run.verdict;
      for (const card of this.root.querySelectorAll("[data-firm]")) {
        const firm = run.firms[card.dataset.firm];
        const svg = firm ? history(run, firm) : "";
        card.querySelector(".fsc-history").innerHTML = svg + svg; // all of it faint, and the past
      }
    }
    this.draw();
  }

  toggle() {
    this.isPlaying = !this.isPlaying;
    if (this.share >= 1) this.share = 0;
    let last = performance.now();
    const tick = () => {
      const now = performance.now();
      this.share = Math.min(1, this.share + Math.min(now - last, 100) / PLAYING_MS);
      this.isPlaying &&= this.share < 1 && this.root.isConnected && !stillness.matches;
      last = now;
      this.draw();
      if (this.isPlaying) this.request = requestAnimationFrame(tick);
    };
    cancelAnimationFrame(this.request);
    tick();
  }

  // With reduced motion, each press goes to just after the next order or delivery.
  step() {
    if (!this.run) return;
    const firms = Object.values(this.run.firms);
    const events = firms.flatMap(({ orders, trips }) => [...orders, ...trips.flat()]);
    const ahead = events.map((time) => time / this.run.days + 1e-3).filter((at) => at > this.share + 1e-9 && at < 1);
    this.share = ahead.length ? Math.min(...ahead) : 0;
    this.draw();
  }

  draw() {
    const { root, run, share } = this;
    this.button.textContent = stillness.matches ? "Next event" : this.isPlaying ? "Pause" : "Play";
    this.button.disabled = !run?.times.length;
    if (this.button.disabled) return;
    const time = share * run.days;
    root.style.setProperty("--fsc-played", share);
    root.classList.toggle("fsc-playing", this.isPlaying);
    root.classList.toggle("fsc-started", share > 0);
    root.querySelector("[data-day]").textContent = `Day ${plain(Number(time.toFixed(run.days < 10 ? 1 : 0)))}`;
    for (const [name, firm] of Object.entries(run.firms)) {
      const card = root.querySelector(`[data-firm=${name}]`);
      if (!card) continue;
      const level = levelAt(run.times, firm.stock, time);
      const isOut = level < -1e-6 * firm.top;
      const units = plain(Number(Math.abs(level).toFixed(firm.decimals)));
      card.classList.toggle("fsc-out", isOut);
      card.style.setProperty("--fsc-full", Math.max(level, 0) / firm.top);
      card.querySelector("output").textContent = isOut ? `owes ${units}` : `has ${units}`;
      this.drawLane(root.querySelector(`[data-lane=${name}]`), firm, time);
    }
  }

  drawLane(lane, { orders, trips, lot }, time) {
    const trip = ORDER_TRIP * this.run.days;
    const moving = [
      ...trips.map(([start, end]) => ["fsc-lot", lot, (time - start) / (end - start)]),
      ...orders.map((start) => ["fsc-order", "order", 1 - (time - start) / trip]),
    ];
    lane.replaceChildren();
    for (const [className, textContent, way] of moving.filter(([, , way]) => way >= 0 && way < 1)) {
      make("span", lane, { className, textContent }).style.setProperty("--fsc-way", way);
    }
  }
}
