// The language of the text: the one that the reader has chosen, or the one that was detected.

import { byId } from "./common.js";
import { recall, remember } from "./store.js";
import { t } from "./strings.js";

/** Sends "choice" when the reader chooses, and "change" when `current` becomes another. */
export class Languages extends EventTarget {
  #menu = byId("language");
  #all;
  #current;

  constructor({ languages, is_named: isNamed }) {
    super();
    this.#all = languages;
    this.#menu.append(new Option("", "auto"), ...languages.map((x) => new Option("", x.code)));
    this.#menu.value = isNamed ? languages[0].code : (recall("language") ?? "auto");
    this.#menu.value ||= "auto";
    this.current = this.chosen === "auto" ? languages[0].code : this.chosen;
    this.#menu.addEventListener("change", () => {
      remember("language", this.chosen);
      if (this.chosen !== "auto") this.current = this.chosen;
      this.dispatchEvent(new Event("choice"));
    });
  }

  get chosen() {
    return this.#menu.value;
  }

  get current() {
    return this.#current;
  }

  set current(code) {
    const isNew = code !== this.#current;
    this.#current = code;
    for (const id of ["text", "underlines", "standard", "lemma"]) byId(id).lang = code;
    this.label();
    if (isNew) this.dispatchEvent(new Event("change"));
  }

  get dialects() {
    return this.#about(this.#current).dialects;
  }

  #about(code) {
    return this.#all.find((language) => language.code === code);
  }

  label() {
    const name = (code) => t(`language-${code}`) ?? this.#about(code).name;
    const [detect, ...others] = this.#menu.options;
    const isDetected = this.chosen === "auto" && byId("text").value.trim();
    detect.text = isDetected ? `${t("detect")}: ${name(this.#current)}` : t("detect");
    for (const option of others) option.text = name(option.value);
  }
}
