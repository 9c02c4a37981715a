// Buttons that save a chart: as a PNG for a slide, and as an SVG for print.

import { make } from "./chart.js";
import { drawFigure } from "./figure.js";
import { typeface } from "./marks.js";
import { figureIn, PLOTLY_CHART } from "./streamlit.js";

const SLIDE = { width: 768, height: 432, zoom: 2.5 }; // 1920 × 1080, with type to read from afar
// At 160 mm wide, the type is ten points.
const PRINT = { width: 660, height: 410, margin: 10, mm: 160, ink: "#1c2430" };
// Helvetica and Arial share their widths, and are everywhere.
const SAVED_FONT = 'Helvetica, Arial, "Liberation Sans", sans-serif';

// A file cannot reach the page's font, so its labels are measured in the one that it will have.
function drawForFile(figure, width, height) {
  const onScreen = typeface.family;
  typeface.family = SAVED_FONT;
  const { svg } = drawFigure(figure, width, height, "part");
  typeface.family = onScreen;
  return svg;
}

function offer(blob, description, ending) {
  const name = description.toLowerCase().match(/\w+/g).slice(0, 8).join("-");
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: `${name}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

async function asSlide(figure, buttons) {
  const { width, height, zoom } = SLIDE;
  const { color, outlineColor: paper } = getComputedStyle(buttons);
  const look = `<svg width="${width}" height="${height}" style="color:${color};--fsc-paper:${paper}"`;
  const svg = drawForFile(figure, width, height);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg.replace("<svg", look))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(width * zoom, height * zoom);
  const pen = Object.assign(canvas.getContext("2d"), { fillStyle: paper });
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 48, 27, canvas.width - 96, canvas.height - 54);
  return canvas.convertToBlob();
}

// Office programs and converters read only SVG 1.1: no variables, no rgba and no paint-order.
function inPlainSvg(sheet) {
  for (const halo of sheet.querySelectorAll("[paint-order]")) {
    halo.removeAttribute("paint-order");
    const letters = halo.cloneNode(true);
    letters.removeAttribute("stroke");
    halo.setAttribute("stroke", "white");
    halo.after(letters);
  }
  for (const part of [sheet, ...sheet.querySelectorAll("*")]) {
    for (const name of ["fill", "stroke"]) {
      const paint = part.getAttribute(name) ?? "";
      const [, rgb, opacity] = paint.match(/^rgba\((.*),(.*)\)$/) ?? [];
      if (paint === "currentColor") part.setAttribute(name, PRINT.ink);
      if (!rgb) continue;
      part.setAttribute(name, `rgb(${rgb})`);
      part.setAttribute(`${name}-opacity`, opacity);
    }
  }
}

function forPrint(figure, description) {
  const { width, margin, mm } = PRINT;
  const rows = figure.layout.yaxis.ticktext?.length;
  const height = rows ? 42 * rows + 80 : PRINT.height;
  const svg = drawForFile(figure, width, height);
  const sheet = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const box = { x: -margin, y: -margin, width: width + 2 * margin, height: height + 2 * margin };
  const [title, paper] = ["title", "rect"].map((tag) => document.createElementNS(sheet.namespaceURI, tag));
  title.textContent = description;
  Object.entries({ ...box, fill: "white" }).forEach(([name, value]) => paper.setAttribute(name, `${value}`));
  sheet.prepend(title, paper);
  sheet.setAttribute("viewBox", Object.values(box).join(" "));
  sheet.setAttribute("width", `${mm}mm`);
  sheet.setAttribute("height", `${Math.round((mm * box.height) / box.width)}mm`);
  inPlainSvg(sheet);
  return new Blob([new XMLSerializer().serializeToString(sheet)], { type: "image/svg+xml" });
}

// `shown()` gives the chart's figure and its description.
export function addSaving(place, shown) {
  const buttons = make("div", place, { className: "fsc-saving" });
  const add = (kind, title, file) => {
    const button = make("button", buttons, { textContent: kind, title, ariaLabel: title });
    button.onclick = async () => {
      const [figure, description] = shown();
      offer(await file(figure, description), description, kind.toLowerCase());
    };
  };
  add("PNG", "Download as a PNG for a slide", (figure) => asSlide(figure, buttons));
  add("SVG", "Download as an SVG for print", forPrint);
}

export function addSavingToPlotly() {
  for (const place of document.querySelectorAll(`${PLOTLY_CHART}:not(:has(.fsc-saving))`)) {
    addSaving(place, () => {
      const { data, layout } = figureIn(place);
      return [{ data, layout }, layout.meta.description];
    });
  }
}
