// Shows the text's standard form beside it.

import { api, byId, counted, element, inUnits, task, withSpans } from "./common.js";

/** Returns the function that normalises the text again. */
export function startStandard(editor, dialects) {
  const [pane, choice, adopt] = ["standard", "dialect", "adopt"].map(byId);
  choice.append(...dialects.map((name) => new Option(name, name)));

  const refresh = task(byId("standard-status"), async () => {
    const [text, asked] = [editor.text, choice.value];
    const { dialect, changes } = await api("normalise", { text, dialect: asked || null });
    if (text !== editor.text || asked !== choice.value) return null;
    const mark = ({ word, normal, rules }) =>
      element("ins", { title: `${word}: ${rules.join(", ")}` }, normal);
    pane.replaceChildren(withSpans(text, inUnits(text, changes), mark));
    adopt.disabled = !changes.length;
    if (!text.trim()) return "";
    const detected = asked === "auto" ? ` Dialect detected: ${dialect ?? "none"}.` : "";
    return `${counted(changes.length, "word")} changed.${detected}`;
  });

  choice.addEventListener("change", refresh);
  adopt.addEventListener("click", () => {
    editor.replace({ start: 0, end: editor.text.length }, pane.textContent);
  });
  // Until the pane has caught up, taking its text would lose the edit.
  editor.area.addEventListener("input", () => (adopt.disabled = true));
  editor.area.addEventListener("scroll", () => {
    const { scrollTop, scrollHeight } = editor.area;
    pane.scrollTop = (scrollTop * pane.scrollHeight) / scrollHeight;
  });
  return refresh;
}
