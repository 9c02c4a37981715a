// Frames that Python computes after the page has appeared. They are fetched one control at a time.

const KEPT = 48;
const RETRY_MS = 1000;
const PATIENCE_MS = 6000;
let posted = Promise.resolve();
let isPosting = false;
export const isBeingPosted = () => isPosting;

// Streamlit merges what is set in one turn of the event loop, and then reruns only one fragment.
export function post(component, name, value) {
  posted = posted.then(async () => {
    isPosting = true;
    component.setStateValue(name, value);
    await new Promise((done) => setTimeout(() => setTimeout(done)));
    isPosting = false;
  });
}

export async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

export class FrameStore {
  #frames = new Map();
  #asked = null;
  #timer;

  // `wanted()` gives the most pressing of the missing frames, as { key, urgent, wait }.
  constructor(wanted, arrived) {
    this.wanted = wanted;
    this.arrived = arrived;
  }

  get(key) {
    const frames = this.#frames.get(key);
    if (this.#frames.delete(key)) this.#frames.set(key, frames); // the oldest in use goes first
    return frames;
  }

  fetchNext() {
    if (this.#asked) return;
    const next = this.wanted();
    document.documentElement.toggleAttribute("data-fsc-fetching", Boolean(next));
    if (!next || !this.line) return;
    if (next.wait > 0) return this.#later(next.wait);
    this.#asked = { key: next.key, urgent: next.urgent, serial: Date.now() };
    post(this.line, "asked", this.#asked);
    this.#later(PATIENCE_MS);
  }

  #later(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#asked = null;
      this.fetchNext();
    }, delay);
  }

  // Python's answer. It has no frames if the server was busy, or the inputs have changed since.
  async hear(line) {
    this.line = line;
    const { serial, frames } = line.data;
    if (serial && serial === this.#asked?.serial) {
      const { key } = this.#asked;
      if (frames) this.#frames.set(key, await unpack(frames));
      if (this.#frames.size > KEPT) this.#frames.delete(this.#frames.keys().next().value);
      this.#asked = null;
      if (!frames) return this.#later(RETRY_MS);
      clearTimeout(this.#timer);
      this.arrived();
    }
    this.fetchNext();
  }

  // A question that a new page has cut short gets no answer.
  forget() {
    this.#asked = null;
  }
}
