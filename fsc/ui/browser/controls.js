// A board's sliders, fields and handles. They tell their stage what the visitor does.

import { plain } from "./axes.js";
import { Chart, make } from "./chart.js";
import { INK } from "./figure.js";

const KEY_STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -5, PageUp: 5, Home: -1e9, End: 1e9 };
const KEY_PAUSE_MS = 350; // a run of key presses is one change

export function nearest({ values }, value) {
  const gaps = values.map((each) => Math.abs(each - value));
  return gaps.indexOf(Math.min(...gaps));
}

function watch(target, stage, name) {
  for (const type of ["pointerenter", "focus"]) {
    target.addEventListener(type, () => stage.expect(name));
  }
  target.addEventListener("blur", () => stage.release());
}

function followKeys(target, stage) {
  target.addEventListener("keydown", ({ key }) => key in KEY_STEPS && stage.releaseAfter(KEY_PAUSE_MS));
}

function buildSlider(parent, stage, name) {
  const slider = make("input", parent, { type: "range", id: `slider-${name}`, name });
  slider.oninput = () => stage.move(name, nearest(stage.control(name), Number(slider.value)));
  slider.onpointerup = slider.onpointercancel = () => stage.release();
  slider.onchange = () => stage.releaseAfter(KEY_PAUSE_MS);
  watch(slider, stage, name);
  followKeys(slider, stage);
}

// Returns how far along its track the handle is.
function drawSlider(slider, stage) {
  const { values, label } = stage.control(slider.name);
  const { value, text } = stage.shown(slider.name);
  const step = Number((values[1] - values[0]).toPrecision(6)) || 1;
  Object.assign(slider, { min: values[0], max: values.at(-1), step, value });
  Object.assign(slider, { ariaLabel: label, ariaValueText: text });
  return (slider.value - values[0]) / (values.at(-1) - values[0]);
}

function buildRow(row, stage, name) {
  const { look } = row.dataset;
  const label = make("label", row);
  if (look === "slider") buildSlider(row, stage, name);
  const field = make("input", row, { type: "text", id: `field-${name}`, autocomplete: "off" });
  // What is being typed must outlast a redraw.
  field.addEventListener("input", () => (field.dataset.typing = ""));
  field.addEventListener("blur", () => delete field.dataset.typing);
  field.addEventListener("change", () => {
    delete field.dataset.typing;
    stage.send(name, { text: field.value });
  });
  label.htmlFor = `${look === "slider" ? "slider" : "field"}-${name}`;
  if (look !== "range") return;
  const track = make("div", row, { className: "fsc-range" });
  stage.control(name).handles.forEach((handle) => buildSlider(track, stage, handle));
}

export function drawRow(row, stage) {
  const name = row.dataset.control;
  const control = stage.control(name);
  if (!row.firstChild) buildRow(row, stage, name);
  const [label, field] = ["label", "[type=text]"].map((part) => row.querySelector(part));
  const { text } = stage.shown(name);
  label.textContent = control.heading;
  label.title = control.help;
  const shares = [...row.querySelectorAll("[type=range]")].map((slider) => drawSlider(slider, stage));
  const corners = { share: 0, from: 1, to: -2, end: -1 };
  for (const [corner, place] of Object.entries(corners)) {
    row.style.setProperty(`--fsc-${corner}`, shares.at(place) ?? 0);
  }
  Object.assign(field, { ariaLabel: control.label, ariaInvalid: control.problem ? "true" : null });
  Object.assign(field, { title: control.problem ?? "", placeholder: control.placeholder });
  if ("typing" in field.dataset || field.value === text) return;
  // Tab selects a field's text, so that typing replaces it. That must hold for a pushed corner too.
  const wasSelected = field === document.activeElement && field.selectionStart < field.selectionEnd;
  field.value = text;
  if (wasSelected) field.select();
}

// Drags a control along a chart's x axis. With `holdsOn`, it keeps its distance from the pointer.
function draggable(target, chart, stage, nameNow, holdsOn) {
  let offset = 0;
  const follow = (event) => {
    const value = chart.across.valueAt(chart.spot(event)[0] - offset);
    stage.move(nameNow(), nearest(stage.control(nameNow()), value));
  };
  target.addEventListener("pointerdown", (event) => {
    if (!nameNow() || event.button) return;
    target.setPointerCapture(event.pointerId);
    if (holdsOn) offset = chart.spot(event)[0] - parseFloat(target.style.left) / chart.scale;
    // A finger on the picture may be about to scroll, so it counts once it moves sideways.
    else if (event.pointerType !== "touch") follow(event);
  });
  target.addEventListener("pointermove", (event) => {
    if (target.hasPointerCapture(event.pointerId) && nameNow()) follow(event);
  });
  target.addEventListener("lostpointercapture", () => stage.release());
}

function buildHandle(chart, stage, name) {
  const handle = make("div", chart.place, { className: "fsc-handle", role: "slider", tabIndex: 0 });
  handle.dataset.handle = name;
  draggable(handle, chart, stage, () => name, true);
  watch(handle, stage, name);
  followKeys(handle, stage);
  handle.addEventListener("keydown", (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    const control = stage.control(name);
    const place = nearest(control, stage.shown(name).value) + KEY_STEPS[event.key];
    stage.move(name, Math.min(Math.max(place, 0), control.values.length - 1));
  });
  return handle;
}

// A trace names the control of each of its markers in `meta.handles`. `layout.meta.drag` names the
// one that a drag anywhere on the picture moves.
function placeHandles(chart, stage) {
  const unused = new Set(chart.place.querySelectorAll(".fsc-handle"));
  for (const trace of chart.figure.data) {
    trace.meta?.handles?.forEach((name, i) => {
      const control = stage.control(name);
      if (!control) return;
      const handle =
        chart.place.querySelector(`[data-handle="${name}"]`) ?? buildHandle(chart, stage, name);
      unused.delete(handle);
      const { across, up, scale } = chart;
      const within = (place, a, b) => Math.min(Math.max(place || a, Math.min(a, b)), Math.max(a, b));
      Object.assign(handle.style, {
        left: `${within(across.place(trace.x[i]), across.start, across.end) * scale}px`,
        top: `${within(up.place(trace.y[i]), up.start, up.end) * scale}px`,
        color: trace.marker.color.replace(INK, "inherit"),
      });
      const { value } = stage.shown(name);
      Object.assign(handle, { ariaLabel: control.label, ariaValueNow: value, ariaValueText: plain(value) });
      Object.assign(handle, { ariaValueMin: control.values[0], ariaValueMax: control.values.at(-1) });
    });
  }
  unused.forEach((handle) => handle.remove());
  chart.picture.classList.toggle("fsc-draggable", Boolean(chart.dragged()));
}

export function addHandles(place, stage) {
  const chart = Chart.at(place);
  if (chart.dragged) return;
  chart.dragged = () => {
    const name = chart.figure?.layout.meta?.drag;
    return stage.control(name) && name;
  };
  chart.afterDrawing = () => placeHandles(chart, stage);
  chart.picture.addEventListener("pointerenter", () => chart.dragged() && stage.expect(chart.dragged()));
  draggable(chart.picture, chart, stage, chart.dragged, false);
}
