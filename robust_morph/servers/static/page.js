// Starts the page's parts, and has them follow the text as it changes.

import { api, byId, say } from "./common.js";
import { startCorrections } from "./corrections.js";
import { Editor } from "./editor.js";
import { startMorphemes } from "./morphemes.js";
import { startParadigm } from "./paradigm.js";
import { startStandard } from "./standard.js";

const PAUSE = 300;

function start({ code, name, dialects, max_characters: limit }) {
  byId("language").textContent = name;
  for (const id of ["text", "underlines", "standard", "lemma"]) byId(id).lang = code;

  const editor = new Editor(byId("text"), byId("underlines"));
  const check = startCorrections(editor);
  const normalise = startStandard(editor, dialects);
  startMorphemes(editor);
  startParadigm();

  function refresh() {
    if (editor.text.length > limit && [...editor.text].length > limit) {
      const most = limit.toLocaleString("en");
      say(byId("status"), new Error(`Over ${most} characters: use robust-morph check instead.`));
      byId("standard").replaceChildren();
      say(byId("standard-status"), "");
    } else {
      check();
      normalise();
    }
  }

  let timer;
  editor.area.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE);
  });
  refresh();
}

api("language").then(start, (error) => say(byId("status"), error));
