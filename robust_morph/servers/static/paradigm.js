// Looks up a lemma's declension or conjugation.

import { api, byId, counted, element, task } from "./common.js";

// A verb has scores of tables. Those after the first few start folded.
const OPEN = 3;

export function startParadigm() {
  const lookUp = task(byId("paradigm-status"), async () => {
    const word = byId("lemma").value.trim();
    const { tables } = await api("paradigm", { lemma: word });
    byId("tables").replaceChildren(...tables.map(render));
    return tables.length ? `${counted(tables.length, "table")}.` : `Nothing inflects as “${word}”.`;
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
