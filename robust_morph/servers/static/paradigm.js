// Looks up a lemma's declension or conjugation.

import { api, byId, element, task } from "./common.js";
import { reasons, t } from "./strings.js";

// A verb has scores of tables. Those after the first few start folded.
const OPEN = 3;

export function startParadigm(languages) {
  const lookUp = task(byId("paradigm-status"), async () => {
    const word = byId("lemma").value.trim();
    const find = async (language) =>
      (await api("paradigm", { lemma: word, language, reasons: reasons() })).tables;
    let tables = await find(languages.current);
    if (!tables.length && languages.chosen === "auto") tables = await find("auto");
    byId("tables").replaceChildren(...tables.map(render));
    return tables.length ? t("tables", { count: tables.length }) : t("no-tables", { word });
  });
  byId("lookup").addEventListener("submit", (event) => {
    event.preventDefault();
    lookUp();
  });
}

function render({ title, rows, columns, cells }, index) {
  const header = (scope, label) => element("th", { scope }, label);
  const cell = (words) => element("td", {}, words.join(", ") || "–");
  const line = (label, at) => element("tr", {}, header("row", label), ...cells[at].map(cell));
  const head = element("tr", {}, element("td", {}), ...columns.map((x) => header("col", x)));
  const table = element("table", {}, ...(columns.some(Boolean) ? [head] : []), ...rows.map(line));
  return element("details", { open: index < OPEN }, element("summary", {}, title), table);
}
