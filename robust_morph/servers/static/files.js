// Opens a file, downloads it with the edited text, and copies the text.

import { api, byId, element, say, task } from "./common.js";
import { recallFile, rememberFile } from "./store.js";
import { t } from "./strings.js";

const MEGABYTE = 1 << 20;

/** Returns the function that shows the open file, or else the limits. */
export async function startFiles(editor, about) {
  const [picker, status] = [byId("picker"), byId("file-status")];
  const size = `${about.max_file_bytes / MEGABYTE} MB`;
  let kept = (editor.file = await recallFile());

  function show() {
    const limits = t("limits", { formats: "DOCX, ODT, TXT", size, count: about.max_characters });
    byId("file-name").textContent = editor.file?.name ?? limits;
    byId("close").hidden = !editor.file;
  }

  const open = task(status, async () => {
    const [file] = picker.files;
    if (!file) return null;
    try {
      if (file.size > about.max_file_bytes) {
        throw new Error(t("too-large", { size, command: "robust-morph fix" }));
      }
      const upload = { name: file.name, data: await inBase64(file) };
      const { text } = await api("open", upload);
      await rememberFile((kept = upload));
      editor.load(text, upload);
      return "";
    } finally {
      picker.value = "";
    }
  });

  const download = task(status, async () => {
    const { text, file } = editor;
    const saved = file && (await api("save", { ...file, text }));
    const content = saved ? Uint8Array.from(atob(saved.data), (x) => x.charCodeAt(0)) : text;
    const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    element("a", { href, download: file?.name ?? "text.txt" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return "";
  });

  const copy = task(status, async () => {
    try {
      await navigator.clipboard.writeText(editor.text);
    } catch {
      // A page that is not on localhost has no clipboard.
      editor.select({ start: 0, end: editor.text.length });
      if (!document.execCommand("copy")) throw new Error(t("not-copied"));
    }
    return t("copied");
  });

  picker.addEventListener("change", open);
  byId("open").addEventListener("click", () => picker.click());
  byId("download").addEventListener("click", download);
  byId("copy").addEventListener("click", copy);
  byId("close").addEventListener("click", () => editor.load(editor.text, null));
  editor.addEventListener("edit", () => {
    say(status, "");
    if (editor.file !== kept) rememberFile((kept = editor.file));
    show();
  });
  return show;
}

function inBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(new Error(reader.error.message));
    reader.readAsDataURL(file);
  });
}
