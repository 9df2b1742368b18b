// Builds what Preact draws: `tags.p({ class: "note" }, "text")`. Users' text only ever becomes text nodes.

import { h } from "./vendor/preact.js";

export const tags = new Proxy({}, { get: (_, name) => h.bind(null, name) });

export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
export const percent = (share) => `${(100 * share).toFixed(1)}%`;

export function focus(selector) {
  const field = document.querySelector(selector);
  field?.focus();
  field?.select?.();
}
