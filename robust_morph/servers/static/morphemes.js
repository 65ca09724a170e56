// Shows the readings of the word under the pointer, or at the caret.

import { api, byId, element, inUnits, say, showBeside } from "./common.js";
import { reasons, t } from "./strings.js";

const DELAY = 200;
const READINGS = 3;
// The word is read with the text round it, up to this much on each side.
const REACH = 500;

export function startMorphemes(editor, languages) {
  const popup = byId("morphemes");
  let timer;
  let turn = 0;

  function hide() {
    clearTimeout(timer);
    turn++;
    popup.hidden = true;
  }

  /** Show the word at an offset, if `place(word)` gives it a rectangle. */
  async function show(offset, place) {
    const mine = ++turn;
    const from = Math.max(0, offset - REACH);
    const text = editor.text.slice(from, offset + REACH);
    try {
      const fields = { text, language: languages.current, reasons: reasons() };
      const { words } = text ? await api("analyse", fields) : { words: [] };
      if (mine !== turn) return;
      const word = inUnits(text, words)
        .map((x) => ({ ...x, start: from + x.start, end: from + x.end }))
        .find(({ start, end }) => start <= offset && offset <= end);
      const box = word && byId("menu").hidden && place(word);
      popup.hidden = !box;
      if (box) {
        const lang = fields.reasons === "native" ? fields.language : "en";
        const readings = word.readings.slice(0, READINGS).map((x) => reading(x, lang));
        popup.replaceChildren(heading(word), ...readings);
        showBeside(popup, box);
      }
    } catch (error) {
      say(byId("status"), error);
    }
  }

  // A tap sends this event too.
  editor.area.addEventListener("mousemove", ({ clientX: x, clientY: y, buttons }) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      const offset = buttons ? null : editor.offsetAt(x, y);
      if (offset === null) hide();
      else show(offset, (word) => editor.boxAt(word, x, y));
    }, DELAY);
  });
  editor.area.addEventListener("keydown", ({ key }) => {
    hide();
    if (key === "F2") show(editor.area.selectionStart, (word) => editor.reveal(word));
  });
  for (const type of ["mouseleave", "input", "scroll", "blur"]) {
    editor.area.addEventListener(type, hide);
  }
}

function heading({ word, stage, normal }) {
  const note = element("span", { className: "note" }, t(`stage-${stage}`, { word: normal }));
  return element("p", {}, element("b", {}, word), " ", note);
}

function reading({ glosses, rules, dialects }, lang) {
  const morpheme = ({ form, meaning }) =>
    element("li", {}, element("b", {}, form || "∅"), element("small", {}, meaning));
  const notes = [...rules, ...dialects].map((rule) => element("p", { className: "note" }, rule));
  return element("div", { lang }, element("ol", {}, ...glosses.map(morpheme)), ...notes);
}
