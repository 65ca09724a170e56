// The page's own words, in the language that the reader has chosen.

let strings = {};

/** The string of a key, with those values in its {slots}. */
export function t(key, values = {}) {
  // Chromium has no Basque number format, and Catalan's is the same.
  const locales = [document.documentElement.lang, "ca"];
  const shown = (x) => (typeof x === "number" ? x.toLocaleString(locales) : x);
  return strings[key]?.replace(/\{(\w+)\}/g, (slot, name) => shown(values[name]) ?? slot);
}

/** Load a language's strings, and put them in the elements that name one. */
export async function speak(code) {
  strings = await (await fetch(`static/strings/${code}.json`)).json();
  document.documentElement.lang = code;
  for (const [mark, property] of [
    ["text", "textContent"],
    ["label", "ariaLabel"],
    ["placeholder", "placeholder"],
  ]) {
    for (const node of document.querySelectorAll(`[data-${mark}]`)) {
      node[property] = t(node.dataset[mark], { next: "F8", parts: "F2" });
    }
  }
}

/** A page in English has its reasons in English; any other, in the language of the text. */
export const reasons = () => (document.documentElement.lang === "en" ? "english" : "native");
