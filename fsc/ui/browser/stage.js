// The browser's half of a stage (see live.py). It shows what Python last sent or, while a control
// is somewhere that Python has not heard of, that position's frame.

import { plain } from "./axes.js";
import { ChainPlayer } from "./chain.js";
import { Chart } from "./chart.js";
import { addHandles, drawRow } from "./controls.js";
import { post, unpack } from "./frames.js";
import { sliderPlace } from "./streamlit.js";

const IDLE_MS = 600; // frames that nobody needs yet are asked for after this much quiet
const REPEAT_MS = 1500; // an edit is sent again if another rerun has taken its place
const written = new WeakMap();

// A change is a whole figure, or moves: new values for the traces with their `uid`.
function changed(figure, change) {
  if (!change) return figure;
  if (!Array.isArray(change)) return change;
  const moved = (trace) => Object.assign({}, trace, ...change.filter(({ uid }) => uid === trace.uid));
  return { ...figure, data: figure.data.map(moved) };
}

export class Stage {
  #local = new Map(); // by control: what the visitor has done, until Python has taken it in
  #edits = [];
  #held = null;

  constructor(host, store) {
    this.host = host;
    this.store = store;
    host.addEventListener("click", ({ target }) => {
      const { set, value } = target.closest("[data-set]")?.dataset ?? {};
      if (set) this.send(set, { text: value });
    });
  }

  hear(component) {
    const { data } = component;
    this.component = component;
    this.data = data;
    this.since = performance.now();
    this.#edits = this.#edits.filter(({ serial }) => serial > data.heard);
    for (const name of this.#local.keys()) {
      if (name !== this.#held && !this.#edits.some((edit) => edit.name === name)) {
        this.#local.delete(name);
      }
    }
    if (data.layout !== this.layout) {
      this.host.innerHTML = this.layout = data.layout;
      const chain = this.host.querySelector(".fsc-chain");
      this.chain = chain && new ChainPlayer(chain, this.chain?.level);
    }
    this.draw();
  }

  control(name) {
    return this.data.controls[name];
  }

  // A control's value and text, with the visitor's moves. A point pushes the others ahead of it.
  shown(name) {
    const control = this.control(name);
    const order = control.order ?? [name];
    let { value, text } = control;
    if (control.handles.some((handle) => this.#local.has(handle))) {
      text = control.handles.map((handle) => this.shown(handle).text).join("..");
    }
    for (const [mover, local] of this.#local) {
      const side = Math.sign(order.indexOf(name) - order.indexOf(mover));
      if (mover === name && "text" in local) text = local.text;
      else if (order.includes(mover) && (!side || side * (local.value - value) > 0)) {
        [value, text] = [local.value, plain(local.value).replaceAll(",", "") + control.suffix];
      }
    }
    return { value, text };
  }

  move(name, place) {
    if (this.#held !== name) this.release();
    const value = this.control(name).values[place];
    if (value === this.shown(name).value) return;
    this.#held = name;
    this.#local.delete(name);
    this.#local.set(name, { value });
    this.drawSoon();
  }

  releaseAfter(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.release(), delay);
  }

  release() {
    clearTimeout(this.timer);
    const name = this.#held;
    this.#held = null;
    if (name) this.send(name, this.#local.get(name));
  }

  // Each message repeats what Python has not confirmed, since a later one can replace it.
  send(name, change) {
    this.serial = Math.max(Date.now(), (this.serial ?? 0) + 1);
    this.#local.set(name, change);
    this.#edits.push({ serial: this.serial, name, ...change });
    this.#report(REPEAT_MS);
    this.drawSoon();
  }

  #report(patience) {
    clearTimeout(this.repeating);
    if (!this.#edits.length || !this.host.isConnected) return;
    post(this.component, "edits", this.#edits.map((edit) => ({ ...edit, patience })));
    this.repeating = setTimeout(() => this.#report(2 * patience), patience);
  }

  // The visitor is about to use this control, so its frames come first.
  expect(name) {
    this.expected = name;
    this.store.fetchNext();
  }

  wanted() {
    if (this.#edits.length) return null;
    const missing = (key) => key && !this.store.get(key);
    const first = [this.#held, this.expected].map((name) => this.control(name)?.frames);
    const urgent = (this.#held ? first.slice(0, 1) : [this.data.runs, first[1]]).find(missing);
    if (urgent) return { key: urgent, urgent: true, wait: 0 };
    const key = Object.values(this.data.controls).map(({ frames }) => frames).find(missing);
    const wait = this.#held ? IDLE_MS : this.since + IDLE_MS - performance.now();
    return key ? { key, urgent: false, wait } : null;
  }

  // The frame of one of Streamlit's own sliders. It is null while the frames are being unpacked.
  #sliderFrame() {
    for (const [key, slider] of Object.entries(this.data.sliders)) {
      const place = sliderPlace(key) ?? slider.place;
      if (place === slider.place) continue;
      slider.unpacking ??= unpack(slider.frames).then((frames) => {
        slider.unpacked = frames;
        this.drawSoon();
      });
      return slider.unpacked?.[place] ?? null;
    }
    return {};
  }

  // Null if there is none: a total is never estimated.
  #frame() {
    if (!this.#local.size) return this.#sliderFrame();
    const [[name, { value }], ...others] = this.#local;
    const control = this.control(name);
    if (others.length || !control) return null;
    return this.store.get(control.frames)?.[control.values.indexOf(value)] ?? null;
  }

  // The shape of demand needs no frame. Python has said how much each point counts in its outline.
  #underHandles(figure) {
    const follow = (trace) => {
      const { points, weights } = trace.meta ?? {};
      if (!points?.every((name) => this.control(name))) return trace;
      const values = points.map((name) => this.shown(name).value);
      const x = weights.map((row) => row.reduce((sum, weight, i) => sum + weight * values[i], 0));
      return { ...trace, x };
    };
    return { ...figure, data: figure.data.map(follow) };
  }

  drawSoon() {
    this.request ??= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.request);
    this.request = null;
    const { data } = this;
    const frame = this.#frame();
    const isSliding = [...this.#local.values()].some((local) => "value" in local);
    const during = (isSliding && this.control([...this.#local.keys()].at(-1))?.ghosts && data.ghosts) || {};
    const now = (key, given) => frame?.[key] ?? given;

    for (const [key, figure] of Object.entries(data.charts)) {
      const place = document.getElementById(key);
      if (!place) continue;
      const wanted = changed(changed(figure, frame?.[key]), during[key]);
      if (data.layout) addHandles(place, this);
      Chart.at(place).draw(isSliding ? this.#underHandles(wanted) : wanted);
    }
    for (const [key, html] of Object.entries(data.texts)) {
      const [place, wanted] = [document.getElementById(key), during[key] ?? now(key, html)];
      if (place && written.get(place) !== wanted) written.set(place, (place.innerHTML = wanted));
    }
    for (const [key, marked] of Object.entries(data.rows)) {
      document.querySelectorAll(`#${key} tbody tr`).forEach((row, index) => {
        row.ariaCurrent = index === now(key, marked) ? "true" : null;
        row.classList.toggle("fsc-before", index === now(key, marked) + 0.5);
      });
    }
    this.host.querySelectorAll("[data-control]").forEach((row) => drawRow(row, this));

    const isStale = !frame || now("stale", data.stale);
    const runs = this.store.get(data.runs);
    const movesInputs = this.#local.size > 0;
    this.chain?.show(runs);
    this.host.classList.toggle("fsc-stale", Boolean(isStale));
    this.host.classList.toggle("fsc-old-demand", Boolean(data.stale && !isSliding));
    this.host.classList.toggle("fsc-old-run", Boolean(isStale || !runs || movesInputs));
    this.host.ariaBusy = this.#edits.length ? "true" : null;
    this.store.fetchNext();
  }
}
