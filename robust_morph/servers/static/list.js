// Lists the findings beside the text, by kind.

import { byId, element } from "./common.js";
import { t } from "./strings.js";

const KINDS = ["variant", "unknown", "context"];
const LISTED = 50; // of each kind; the next come as these are dealt with
const OFFERED = 3;

export function startList(editor, choices) {
  const list = byId("list");

  function item(finding) {
    const onclick = () => {
      editor.select(finding);
      editor.reveal(finding);
    };
    const mark = element("mark", { className: finding.kind, lang: editor.area.lang }, finding.word);
    const word = element("button", { type: "button", className: "word", onclick }, mark);
    const sure = finding.isSure ? [element("span", { className: "sure" }, t("sure"))] : [];
    const reason = element("span", { className: "note" }, finding.reason);
    const buttons = element("p", {}, ...choices(finding, OFFERED));
    return element("li", {}, element("p", {}, word, reason, ...sure), buttons);
  }

  function group(kind) {
    const found = editor.findings.filter((finding) => finding.kind === kind);
    const count = found.length - LISTED;
    if (!found.length) return [];
    return [
      element("h3", {}, `${t(`kind-${kind}`)} (${found.length})`),
      element("ul", { className: kind }, ...found.slice(0, LISTED).map(item)),
      ...(count > 0 ? [element("p", { className: "note" }, t("more", { count }))] : []),
    ];
  }

  // The buttons hold offsets, so they are made anew at each change. The focus keeps its place.
  editor.addEventListener("findings", () => {
    const items = () => [...list.querySelectorAll("li")];
    const at = items().findIndex((x) => x.contains(document.activeElement));
    list.replaceChildren(...KINDS.flatMap(group));
    const next = at < 0 ? null : (items()[at] ?? items().at(-1));
    next?.querySelector("p + p button").focus({ preventScroll: true });
  });
}
