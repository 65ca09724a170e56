// Checks the text, and does what the reader chooses for a finding.

import { api, byId, element, inUnits, say, task } from "./common.js";
import { startList } from "./list.js";
import { startMenu } from "./menu.js";
import { recall, remember } from "./store.js";
import { reasons, t } from "./strings.js";

const overlap = (one, other) => one.start < other.end && other.start < one.end;

/** Returns the function that checks the text again. */
export function startCorrections(editor, languages, canAdd) {
  const [status, acceptAll] = [byId("status"), byId("accept-all")];
  const ignored = new Set(recall("ignored"));
  // Under this name the server keeps its last check, and looks only at what has changed.
  const name = crypto.getRandomValues(new Uint32Array(4)).join("-");
  let answer = { sure: [] };

  function show(findings) {
    const left = findings.filter((finding) => ignored.has(finding.word));
    answer.sure = answer.sure.filter((change) => !left.some((x) => overlap(x, change)));
    editor.findings = findings.filter((finding) => !ignored.has(finding.word));
    const count = editor.findings.length;
    if (answer.truncated) return t("truncated", { count });
    if (answer.note) return t("foreign");
    if (count) return t("flagged", { count });
    return editor.text.trim() ? t("clean") : "";
  }

  const check = task(status, async () => {
    const [{ text }, language] = [editor, languages.chosen];
    const fields = { text, language, reasons: reasons(), document: name };
    const found = await api("check", { ...fields, context: true, sure: true });
    if (text !== editor.text || language !== languages.chosen) return null;
    languages.current = found.language;
    answer = { ...found, sure: inUnits(text, found.sure) };
    const sure = new Map(answer.sure.map((change) => [change.start, change.normal]));
    const mark = (x) => ({ ...x, isSure: x.kind !== "context" && sure.has(x.start) });
    return show(inUnits(text, found.findings).map(mark));
  });

  function ignore(word) {
    remember("ignored", [...ignored.add(word)]);
    say(status, show(editor.findings));
  }

  function add(word) {
    api("add", { word, language: languages.current }).then(check, (error) => say(status, error));
  }

  /** The buttons for a finding: up to `most` suggestions, and then the other choices. */
  function choices(finding, most) {
    const button = (label, properties, onclick) =>
      element("button", { type: "button", onclick, ...properties }, label);
    const { word, kind, suggestions } = finding;
    const offer = (text) =>
      button(text, { className: "offer", lang: languages.current }, () =>
        editor.replace([{ ...finding, text }]),
      );
    const other = (key, act) => button(t(key), { className: "quiet" }, () => act(word));
    const isAddable = canAdd && kind !== "context" && !/\s/.test(word);
    return [
      ...suggestions.slice(0, most).map(offer),
      other("ignore", ignore),
      ...(isAddable ? [other("add", add)] : []),
    ];
  }

  acceptAll.addEventListener("click", () => {
    editor.replace(answer.sure.map((change) => ({ ...change, text: change.normal })));
  });
  // The sure corrections hold for the text as it was checked.
  editor.addEventListener("edit", () => {
    answer.sure = [];
    if (editor.text) return;
    ignored.clear();
    remember("ignored", []);
  });
  editor.addEventListener("findings", () => {
    acceptAll.disabled = !answer.sure.length;
    acceptAll.textContent = t("accept-all", { count: answer.sure.length });
  });
  startMenu(editor, choices);
  startList(editor, choices);
  return check;
}
