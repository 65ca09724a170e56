// Checks the text, and offers the corrections of an underlined word in a menu.

import { api, byId, counted, element, inUnits, say, showBeside, task } from "./common.js";

/** Returns the function that checks the text again. */
export function startCorrections(editor) {
  const [menu, status] = [byId("menu"), byId("status")];
  const ignored = new Set();
  let truncated = false;
  let note = null;

  function show(findings) {
    editor.findings = findings.filter((finding) => !ignored.has(finding.word));
    const { length } = editor.findings;
    if (truncated) return `The first ${counted(length, "flagged word")}; more follow.`;
    if (note) return `The text is ${note}.`;
    if (length) return `${counted(length, "word")} flagged.`;
    return editor.text.trim() ? "Nothing flagged." : "";
  }

  function open(finding, box) {
    const item = (label, className, act) => {
      const onclick = () => {
        menu.hidden = true;
        act();
      };
      return element("button", { type: "button", role: "menuitem", className, onclick }, label);
    };
    menu.replaceChildren(
      element("p", { className: "note" }, finding.reason),
      ...finding.suggestions.map((word) => item(word, "", () => editor.replace(finding, word))),
      item("Ignore this word", "ignore", () => {
        ignored.add(finding.word);
        say(status, show(editor.findings));
        editor.select({ start: finding.end, end: finding.end });
      }),
    );
    byId("morphemes").hidden = true;
    showBeside(menu, box);
  }

  editor.area.addEventListener("click", ({ clientX, clientY }) => {
    const { selectionStart: at, selectionEnd } = editor.area;
    const finding = at === selectionEnd && editor.findings.find((x) => x.start <= at && at <= x.end);
    const box = finding && editor.boxAt(finding, clientX, clientY);
    if (box) open(finding, box);
  });

  document.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "F8" && editor.findings.length) {
      event.preventDefault();
      const at = editor.area.selectionEnd;
      const finding = editor.findings.find(({ end }) => end > at) ?? editor.findings[0];
      editor.select(finding);
      open(finding, editor.reveal(finding));
      menu.querySelector("button").focus();
    } else if (step && menu.contains(event.target)) {
      event.preventDefault();
      const items = [...menu.querySelectorAll("button")];
      items.at((items.indexOf(event.target) + step) % items.length).focus();
    } else if (event.key === "Escape" && !menu.hidden) {
      menu.hidden = true;
      editor.area.focus();
    }
  });

  // A correction holds offsets into the text as it was, so the menu must not outlive an edit.
  for (const type of ["input", "pointerdown", "wheel", "focusin"]) {
    document.addEventListener(type, ({ target }) => (menu.hidden ||= !menu.contains(target)), true);
  }

  return task(status, async () => {
    const { text } = editor;
    const answer = await api("check", { text, context: true });
    if (text !== editor.text) return null;
    ({ truncated, note } = answer);
    return show(inUnits(text, answer.findings));
  });
}
