// Starts the page's parts, and has them follow the text as it changes.

import { api, byId, say } from "./common.js";
import { startCorrections } from "./corrections.js";
import { Editor } from "./editor.js";
import { startFiles } from "./files.js";
import { Languages } from "./languages.js";
import { startMorphemes } from "./morphemes.js";
import { startParadigm } from "./paradigm.js";
import { startStandard } from "./standard.js";
import { recall, remember } from "./store.js";
import { speak, t } from "./strings.js";

const PAUSE = 300;

async function start() {
  const locale = byId("locale");
  const spoken = [...locale.options].map((option) => option.value);
  const wanted = [recall("locale"), ...navigator.languages.map((tag) => tag.split("-")[0]), "en"];
  locale.value = wanted.find((code) => spoken.includes(code));
  await speak(locale.value);

  const about = await api("language");
  const editor = new Editor(byId("text"), byId("underlines"), recall("text") ?? "");
  const languages = new Languages(about);
  const showFile = await startFiles(editor, about);
  const check = startCorrections(editor, languages, about.can_add);
  const normalise = startStandard(editor, languages);
  startMorphemes(editor, languages);
  startParadigm(languages);

  function refresh() {
    const count = about.max_characters;
    showFile();
    languages.label();
    if (editor.text.length > count && [...editor.text].length > count) {
      say(byId("status"), new Error(t("too-long", { count, command: "robust-morph check" })));
      byId("standard").replaceChildren();
      say(byId("standard-status"), "");
    } else {
      check().then(normalise);
    }
  }

  let timer;
  editor.addEventListener("edit", () => {
    remember("text", editor.text);
    byId("undo").disabled = !editor.canUndo;
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE);
  });
  byId("undo").addEventListener("click", () => editor.undo());
  languages.addEventListener("choice", refresh);
  locale.addEventListener("change", async () => {
    remember("locale", locale.value);
    await speak(locale.value);
    refresh();
  });
  editor.findings = [];
  editor.area.disabled = false;
  if (matchMedia("(hover: hover)").matches) editor.area.focus();
  refresh();
}

start().catch((error) => say(byId("status"), error));
