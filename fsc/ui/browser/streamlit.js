// All that the script knows of Streamlit's page. A release may change any of it, so
// tests/browser/test_streamlit.py checks each export by name.

// A container's `key` becomes a class. These keys are given in Python.
export const OPENER = "[class*=st-key-opener]";
export const OPENED = ".st-key-opened";
export const downloadButton = (serial = "") => `[class*=st-key-download-${serial}] button`;

export const IDLE_APP = "[data-test-script-state=notRunning]";
export const OPEN_DRAWER = "[data-testid=stPopoverBody]";

export const CODE_BLOCK = "[data-testid=stCode]";
export const codeIn = (block) => block.querySelector("code");

// Plotly keeps a figure as `data` and `layout` on its element, with the axes' ranges filled in.
export const PLOTLY_CHART = "[data-testid=stPlotlyChart]";
export const figureIn = (chart) => chart.querySelector(".js-plotly-plot");

// A slider that is dragged fires no event, but this attribute changes.
export const SLIDER_TEXT = "aria-valuetext";

// How many steps along its track a slider is. Null if it is not on the page.
export function sliderPlace(key) {
  /** @type {HTMLInputElement} */
  const input = document.querySelector(`.st-key-${CSS.escape(key)} input[type=range]`);
  return input && Math.round((input.valueAsNumber - Number(input.min)) / Number(input.step));
}
