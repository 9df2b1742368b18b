// Scrolls to what the reviewer has just come to, and otherwise leaves the scrolling to them.

import { sentence, state } from "./state.js";

const seen = {};
const reveal = (selector) => document.querySelector(selector)?.scrollIntoView({ block: "nearest" });

function isNew(name, ...parts) {
  const before = seen[name];
  seen[name] = parts.join(" ");
  return before !== seen[name];
}

export function keepInView() {
  const { mode, at, editor, prompt } = state;
  const place = [mode, sentence()?.key, at, Boolean(editor), Boolean(prompt)];
  if (isNew("sentence", mode, sentence()?.key) && mode === "review") scrollTo(0, 0);
  if (isNew("word", ...place)) {
    document.querySelector("#reviewed-word")?.scrollTo(0, 0);
    reveal("#sentence [aria-current=true]");
  }
  if (isNew("completion", editor?.chosen, editor?.lemma, editor?.isRead)) reveal("#completions [aria-selected=true]");
}
