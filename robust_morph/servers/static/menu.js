// Offers the corrections of an underlined word beside it.

import { byId, element, showBeside } from "./common.js";

export function startMenu(editor, choices) {
  const menu = byId("menu");

  function open(finding, box) {
    const reason = element("p", { className: "note" }, finding.reason);
    menu.replaceChildren(reason, ...choices(finding, Infinity));
    byId("morphemes").hidden = true;
    showBeside(menu, box);
  }

  menu.addEventListener("click", ({ target, pointerType }) => {
    if (!target.closest("button")) return;
    menu.hidden = true;
    if (pointerType !== "touch") editor.area.focus(); // which would bring up a phone's keyboard
  });

  editor.area.addEventListener("click", ({ clientX: x, clientY: y }) => {
    const at = editor.offsetAt(x, y);
    if (at === null || editor.area.selectionStart !== editor.area.selectionEnd) return;
    const finding = editor.findings.find(({ start, end }) => start <= at && at <= end);
    const box = finding && editor.boxAt(finding, x, y);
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
  editor.addEventListener("edit", () => (menu.hidden = true));
  for (const type of ["pointerdown", "wheel", "focusin"]) {
    document.addEventListener(type, ({ target }) => (menu.hidden ||= !menu.contains(target)), true);
  }
}
