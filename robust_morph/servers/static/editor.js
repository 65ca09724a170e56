// A text area with underlines. The browser does all the editing, undo included. Over the text area
// lies an invisible copy of its text, which carries the underlines and tells where each word is.

import { element, withSpans } from "./common.js";

export class Editor {
  #findings = [];
  #shown = "";

  constructor(area, copy) {
    this.area = area;
    this.copy = copy;
    area.addEventListener("input", () => this.#follow());
    area.addEventListener("scroll", () => (copy.scrollTop = area.scrollTop));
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
  }

  /** Until the next check, keep the underlines that an edit did not touch. */
  #follow() {
    const [old, now] = [this.#shown, this.text];
    const shorter = Math.min(old.length, now.length);
    let [head, tail] = [0, 0];
    while (head < shorter && old[head] === now[head]) head++;
    while (tail < shorter - head && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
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

  replace(span, text) {
    this.select(span);
    // Of the ways to change a text area, only this one leaves the change open to undo.
    if (!document.execCommand("insertText", false, text)) {
      this.area.setRangeText(text, span.start, span.end, "end");
      this.area.dispatchEvent(new Event("input"));
    }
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
