// What the page's parts share: calls to the API, and elements made without parsing any markup.

import { t } from "./strings.js";

export const byId = (id) => document.getElementById(id);

/** A new element. A string among the children becomes text, never markup. */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export async function api(verb, fields) {
  const options = fields && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(fields),
  };
  const response = await fetch(`api/${verb}`, options).catch(() => {
    throw new Error(t("no-answer"));
  });
  const answer = await response.json().catch(() => ({ error: response.statusText }));
  if (response.ok) return answer;
  const { key, values } = answer.string ?? { key: "refused", values: { cause: answer.error } };
  throw new Error(t(key, values));
}

/** The API counts characters, and JavaScript UTF-16 units. This converts `start` and `end`. */
export function inUnits(text, spans) {
  const units = [0];
  for (const character of text) units.push(units.at(-1) + character.length);
  return spans.map((span) => ({ ...span, start: units[span.start], end: units[span.end] }));
}

/** The text, with `render(span)` in place of each span. */
export function withSpans(text, spans, render) {
  const nodes = new DocumentFragment();
  let end = 0;
  for (const span of spans) {
    nodes.append(text.slice(end, span.start), render(span));
    end = span.end;
  }
  nodes.append(text.slice(end));
  return nodes;
}

/**
 * A function that runs `work` and shows the message that it returns, or its error, in `status`.
 * Calls made while it runs become one more run, so a slow answer never overtakes a newer one.
 */
export function task(status, work) {
  let running = false;
  let wanted = false;
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    status.setAttribute("aria-busy", "true");
    while (wanted) {
      wanted = false;
      try {
        say(status, (await work()) ?? status.textContent);
      } catch (error) {
        say(status, error);
      }
    }
    status.removeAttribute("aria-busy");
    running = false;
  };
}

export function say(status, message) {
  status.classList.toggle("error", message instanceof Error);
  status.textContent = message.message ?? message;
}

/** Show a popup under a rectangle of the window, or above it if there is more room there. */
export function showBeside(popup, box) {
  const gap = 6;
  Object.assign(popup.style, { left: 0, top: 0 });
  popup.hidden = false;
  const { clientWidth, clientHeight } = document.documentElement;
  const left = Math.max(gap, Math.min(box.left, clientWidth - popup.offsetWidth - gap));
  const above = box.top - gap - popup.offsetHeight;
  const fitsBelow = box.bottom + gap + popup.offsetHeight <= clientHeight;
  const top = fitsBelow || above < 0 ? box.bottom + gap : above;
  Object.assign(popup.style, { left: `${left + scrollX}px`, top: `${top + scrollY}px` });
}
