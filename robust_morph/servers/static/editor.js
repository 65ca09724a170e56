// A text area with underlines. Over it lies an invisible copy of its text, which carries the
// underlines and tells where each word is. The browser's own undo knows nothing of corrections,
// so the editor keeps the history.

import { element, withSpans } from "./common.js";

const STEPS = 100;
// Keys that follow each other within so many milliseconds are undone together.
const BURST = 1000;

/** Sends "edit" when the text changes, and "findings" when the underlines do. */
export class Editor extends EventTarget {
  file = null; // that the text came from
  #findings = [];
  #shown;
  #past = [];
  #future = [];
  #typedAt = 0;

  constructor(area, copy, text) {
    super();
    this.area = area;
    this.copy = copy;
    area.value = this.#shown = text;
    area.addEventListener("input", ({ inputType, data }) => {
      const isKey = data?.length === 1 || /^(deleteContent|insertComposition)/.test(inputType);
      if (!isKey || Date.now() - this.#typedAt > BURST) this.#record();
      this.#edited();
      this.#typedAt = isKey ? Date.now() : 0;
    });
    area.addEventListener("scroll", () => (copy.scrollTop = area.scrollTop));
    area.addEventListener("beforeinput", (event) => this.#obey(event, event.inputType));
    document.addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || event.target.matches("input")) return;
      const z = event.shiftKey ? "historyRedo" : "historyUndo";
      this.#obey(event, { z, y: "historyRedo" }[event.key.toLowerCase()]);
    });
  }

  #obey(event, command) {
    if (!command?.startsWith("history")) return;
    event.preventDefault();
    if (command === "historyUndo") this.undo();
    else this.#step(this.#future, this.#past);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  undo() {
    this.#step(this.#past, this.#future);
  }

  #step(from, to) {
    if (!from.length) return;
    to.push({ text: this.text, file: this.file });
    this.#put(from.pop());
  }

  #record() {
    this.#past = [...this.#past.slice(1 - STEPS), { text: this.#shown, file: this.file }];
    this.#future = [];
  }

  #put({ text, file }) {
    const { scrollTop } = this.area;
    const caret = text.length - sharedEnds(this.text, text).tail;
    this.area.value = text;
    this.area.setSelectionRange(caret, caret);
    this.area.scrollTop = scrollTop;
    this.file = file;
    this.#typedAt = 0;
    this.#edited();
  }

  #edited() {
    this.dispatchEvent(new Event("edit"));
    this.#follow();
  }

  /** Put in another text, as one step of the history. */
  load(text, file) {
    this.#record();
    this.#put({ text, file });
  }

  /** Give each span its `text`. They are in their order. */
  replace(spans) {
    const text = withSpans(this.text, spans, (span) => span.text).textContent;
    this.load(text, this.file);
  }

  get text() {
    return this.area.value;
  }

  get findings() {
    return this.#findings;
  }

  set findings(findings) {
    this.#findings = findings;
    this.#shown = this.text;
    const mark = (finding) => element("mark", { className: finding.kind }, finding.word);
    // A last empty line has height only if something ends it.
    this.copy.replaceChildren(withSpans(this.text, findings, mark), "\n");
    this.copy.scrollTop = this.area.scrollTop;
    this.dispatchEvent(new Event("findings"));
  }

  /** Until the next check, keep the underlines that an edit did not touch. */
  #follow() {
    const [old, now] = [this.#shown, this.text];
    const { head, tail } = sharedEnds(old, now);
    const shift = now.length - old.length;
    this.findings = this.#findings.flatMap((finding) => {
      if (finding.end < head) return [finding];
      if (finding.start <= old.length - tail) return [];
      return [{ ...finding, start: finding.start + shift, end: finding.end + shift }];
    });
  }

  select({ start, end }) {
    this.area.focus();
    this.area.setSelectionRange(start, end);
  }

  /** The offset nearest to a point of the window, or null outside the text. */
  offsetAt(x, y) {
    this.copy.style.pointerEvents = "auto";
    const caret = document.caretPositionFromPoint?.(x, y) ?? document.caretRangeFromPoint?.(x, y);
    this.copy.style.pointerEvents = "";
    const node = caret?.offsetNode ?? caret?.startContainer;
    if (!this.copy.contains(node ?? null)) return null;
    const before = new Range();
    before.setStart(this.copy, 0);
    before.setEnd(node, caret.offset ?? caret.startOffset);
    return before.toString().length;
  }

  /** The rectangles of a span in the window, one for each line that it lies on. */
  boxes({ start, end }) {
    const range = new Range();
    const walker = document.createTreeWalker(this.copy, NodeFilter.SHOW_TEXT);
    for (let at = 0; at < end && walker.nextNode(); at += walker.currentNode.length) {
      const node = walker.currentNode;
      if (at <= start) range.setStart(node, Math.min(start - at, node.length));
      range.setEnd(node, Math.min(end - at, node.length));
    }
    return [...range.getClientRects()];
  }

  /** The span's rectangle that holds a point, if one does. */
  boxAt(span, x, y) {
    return this.boxes(span).find((b) => b.left <= x && x <= b.right && b.top <= y && y <= b.bottom);
  }

  /** Scroll a span into view, and give its first rectangle. */
  reveal(span) {
    const [[box], frame] = [this.boxes(span), this.area.getBoundingClientRect()];
    if (box.top < frame.top || box.bottom > frame.bottom) {
      this.area.scrollTop += box.top - frame.top - frame.height / 3;
      this.copy.scrollTop = this.area.scrollTop;
    }
    return this.boxes(span)[0];
  }
}

/** The lengths of the start and of the end that two texts share. */
function sharedEnds(old, now) {
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === now[head]) head++;
  while (tail < shorter - head && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return { head, tail };
}
