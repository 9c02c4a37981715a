// A button that copies a block of code. Streamlit's own goes with `client.disableDataExport`.

import { make } from "./chart.js";
import { CODE_BLOCK, codeIn } from "./streamlit.js";

const CONFIRMING_MS = 2000;

// A page on plain HTTP has no `clipboard`, and a frame may be refused it. The old way still works.
async function copy(code) {
  try {
    await navigator.clipboard.writeText(code.textContent);
    return true;
  } catch {
    getSelection().selectAllChildren(code);
    return document.execCommand("copy");
  }
}

export function addCopying() {
  for (const block of document.querySelectorAll(`${CODE_BLOCK}:not(:has(.fsc-copy))`)) {
    const button = make("button", block, { className: "fsc-copy", ariaLabel: "Copy" });
    button.onclick = async () => {
      button.ariaLabel = (await copy(codeIn(block))) ? "Copied" : "Press Ctrl+C";
      setTimeout(() => (button.ariaLabel = "Copy"), CONFIRMING_MS);
    };
  }
}
