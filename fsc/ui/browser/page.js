// The script that serves every stage on the page, and the page as a whole.

import { growth } from "./chart.js";
import { addCopying } from "./copying.js";
import { holdDownloads } from "./downloads.js";
import { FrameStore, isBeingPosted, post } from "./frames.js";
import { followHostHistory } from "./host.js";
import { addSavingToPlotly } from "./saving.js";
import { Stage } from "./stage.js";
import { OPEN_DRAWER, OPENED, OPENER, SLIDER_TEXT } from "./streamlit.js";

const REVEALING_MS = 10_000;
const QUIET_MS = 400;
const stages = new Map();
let [quietUntil, isPressing] = [0, false];

function onPage() {
  for (const host of stages.keys()) if (!host.isConnected) stages.delete(host);
  return [...stages.values()];
}

// Streamlit sends a click and a request for frames as one if they meet, and then reruns only the
// frames' fragment. So none is made while one of its own widgets may be about to report.
function wanted() {
  const next = onPage().map((stage) => stage.wanted()).find(Boolean);
  const mayReport = isPressing || document.querySelector(OPEN_DRAWER); // as an upload does
  const wait = mayReport ? QUIET_MS : quietUntil - performance.now();
  return next && wait > 0 ? { ...next, wait } : next;
}

function keepQuiet({ type, target }) {
  if (type.startsWith("pointer") && type !== "pointerover") isPressing = false;
  if (target.closest?.("[data-fsc]")) return;
  if (type === "pointerover" && !target.closest("button, input, label, summary, a")) return;
  isPressing ||= type === "pointerdown";
  quietUntil = performance.now() + QUIET_MS;
}

const store = new FrameStore(
  wanted,
  () => onPage().forEach((stage) => stage.drawSoon()),
);

// Each of Python's small components leaves itself on its element (see relay.js).
function hear(host) {
  const { component } = host;
  if (component.data.kind === "frames") return store.hear(component);
  if (!stages.has(host)) {
    stages.set(host, new Stage(host, store));
    store.forget();
  }
  stages.get(host).hear(component);
}

// What a click opens arrives from the server, and grows. It is kept in view until it has settled.
function reveal({ target }) {
  const fold = target.closest("summary")?.parentElement;
  if (!fold && !target.closest(`${OPENER}, [data-set=open]`)) return;
  const end = performance.now() + REVEALING_MS;
  const stop = new AbortController();
  for (const type of ["wheel", "touchmove", "pointerdown", "keydown"]) {
    addEventListener(type, () => stop.abort(), { signal: stop.signal });
  }
  let height = null;
  const look = () => {
    const opened = fold ? fold.open && fold : document.querySelector(OPENED);
    if (opened && opened.offsetHeight !== height) {
      height = opened.offsetHeight;
      opened.scrollIntoView({ block: "nearest" });
    }
    if (performance.now() > end) stop.abort();
    if (!stop.signal.aborted) requestAnimationFrame(look);
  };
  requestAnimationFrame(look);
}

export default function (component) {
  const stop = new AbortController();
  const { signal } = stop;
  const redraw = () => {
    addSavingToPlotly();
    addCopying();
    onPage().forEach((stage) => stage.drawSoon());
  };
  document.addEventListener("fsc-heard", ({ target }) => hear(target), { signal });
  document.addEventListener("input", redraw, { signal });
  document.addEventListener("click", reveal, { signal, capture: true });
  for (const type of ["pointerover", "pointerdown", "pointerup", "pointercancel", "keydown"]) {
    document.addEventListener(type, keepQuiet, { signal, capture: true });
  }
  // A click that comes with no warning can still meet a request. The whole page must then run.
  const runAgain = ({ target }) => {
    if (isBeingPosted() && !target.closest("[data-fsc]")) post(component, "again", Date.now());
  };
  document.addEventListener("click", runAgain, { signal, capture: true });
  holdDownloads(component, signal);
  followHostHistory(signal);
  document.querySelectorAll("[data-fsc]").forEach(hear);
  redraw();

  // A chart's place may come after its stage, and a slider that is dragged fires no event.
  const isOurs = ({ target }) => target.closest?.("[data-fsc], .fsc-chart");
  const watcher = new MutationObserver((changes) => changes.every(isOurs) || redraw());
  const watched = { subtree: true, childList: true, attributeFilter: [SLIDER_TEXT] };
  watcher.observe(document.body, watched);

  // Python sizes Plotly's charts and some boxes in pixels, so it must hear when the page grows.
  let [told, timer] = [component.data.growth, null];
  const tellGrowth = () => {
    const now = Math.round(growth() * 20) / 20;
    if (now !== told) post(component, "growth", (told = now));
  };
  const soon = () => {
    clearTimeout(timer);
    timer = setTimeout(tellGrowth, 300);
  };
  addEventListener("resize", soon, { signal });
  tellGrowth();
  return () => {
    stop.abort();
    watcher.disconnect();
  };
}
