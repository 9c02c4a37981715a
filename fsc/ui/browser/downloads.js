// A field reports its text when it is left, so a click that leaves it for a download button would
// fetch the file of the old text. Such a click waits for buttons that Python has drawn since.

import { post } from "./frames.js";
import { downloadButton, IDLE_APP } from "./streamlit.js";

const REPORTING_MS = 250; // a table's cell reports after a pause
const LONGEST_WAIT_MS = 60_000;
const IDLE_LOOKS = 5; // one run can follow another at once
let isTyped = false;

function namesakes({ textContent }, serial = "") {
  const buttons = document.querySelectorAll(downloadButton(serial));
  return [...buttons].filter((button) => button.textContent === textContent);
}

// If the text was refused, the button does not come back, and the page says why.
function clickWhenRedrawn(button, serial) {
  const [place, end] = [namesakes(button).indexOf(button), performance.now() + LONGEST_WAIT_MS];
  let idleLooks = 0;
  const look = () => {
    const redrawn = namesakes(button, serial)[place];
    // A file that is asked for during a run is lost when the run ends.
    idleLooks = redrawn && document.querySelector(IDLE_APP) ? idleLooks + 1 : 0;
    if (redrawn instanceof HTMLElement && idleLooks > IDLE_LOOKS) redrawn.click();
    else if (performance.now() < end) setTimeout(look, 50);
  };
  look();
}

export function holdDownloads(component, signal) {
  const hold = (event) => {
    const button = event.target.closest("button");
    if (!button || !isTyped) return;
    isTyped = false;
    if (!button.matches(downloadButton())) return;
    event.stopPropagation();
    const serial = Date.now();
    setTimeout(() => post(component, "download", serial), REPORTING_MS);
    clickWhenRedrawn(button, serial);
  };
  document.addEventListener("input", () => (isTyped = true), { signal, capture: true });
  document.addEventListener("click", hold, { signal, capture: true });
}
