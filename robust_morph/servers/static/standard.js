// Shows the text's standard form, while its section is unfolded.

import { api, byId, element, inUnits, task, withSpans } from "./common.js";
import { reasons, t } from "./strings.js";

const named = (dialect) => t(`dialect-${dialect}`) ?? dialect;

/** Returns the function that normalises the text again. */
export function startStandard(editor, languages) {
  const [fold, pane, choice, adopt] = ["fold", "standard", "dialect", "adopt"].map(byId);

  function listDialects() {
    choice.length = 2; // "detect" and "none"
    choice.append(...languages.dialects.map((name) => new Option("", name)));
    nameDialects();
  }

  function nameDialects() {
    for (const option of [...choice.options].slice(2)) option.text = named(option.value);
  }

  const refresh = task(byId("standard-status"), async () => {
    nameDialects();
    if (!fold.open) return null;
    const [text, asked, language] = [editor.text, choice.value, languages.current];
    const fields = { text, language, dialect: asked || null, reasons: reasons() };
    const { dialect, changes } = await api("normalise", fields);
    if (text !== editor.text || asked !== choice.value) return null;
    const mark = ({ word, normal, rules }) =>
      element("ins", { title: `${word}: ${rules.join(", ")}` }, normal);
    pane.replaceChildren(withSpans(text, inUnits(text, changes), mark));
    adopt.disabled = !changes.length;
    if (!text.trim()) return "";
    const found = dialect ? named(dialect) : t("none");
    const detected = asked === "auto" ? t("detected", { dialect: found }) : "";
    return `${t("changed", { count: changes.length })} ${detected}`.trim();
  });

  listDialects();
  languages.addEventListener("change", listDialects);
  fold.addEventListener("toggle", refresh);
  choice.addEventListener("change", refresh);
  adopt.addEventListener("click", () => editor.load(pane.textContent, editor.file));
  // Until the pane has caught up, taking its text would lose the edit.
  editor.addEventListener("edit", () => (adopt.disabled = true));
  return refresh;
}
