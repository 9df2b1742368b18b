// The tab for pasted text.

import { busyWith, call } from "./api.js";
import { tags } from "./dom.js";
import { state, update } from "./state.js";
import { alternatives, analyses, card, directionOf, heading } from "./words.js";

const { aside, button, div, kbd, p, section, textarea } = tags;

function tag() {
  const { text } = state;
  update({ message: "" });
  busyWith(async () => {
    const tagged = await call("page/tag", { text });
    update({ tagged, inspected: tagged.flat(2)[0] });
  });
}

function sentence(words) {
  const one = (word) =>
    card(word, {}, { onClick: () => update({ inspected: word }), "aria-current": String(word === state.inspected) });
  return div({ class: "sentence", dir: directionOf(words.map((word) => word.form)) }, words.map(one));
}

export function taggingSection() {
  const word = state.inspected;
  return section(
    { id: "tagging" },
    textarea({
      id: "text",
      rows: 4,
      dir: "auto",
      "aria-label": "Text",
      placeholder: "Paste a text",
      value: state.text,
      onInput: (event) => Object.assign(state, { text: event.target.value }), // nothing else shows it, and the page may be long
      onKeyDown: (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && tag(),
    }),
    p({}, button({ id: "tag", class: "primary", onClick: tag }, "Tag ", kbd({}, "Ctrl Enter"))),
    div(
      { class: "columns" },
      div(
        { id: "tagged" },
        state.tagged.map((paragraph) => div({ class: "paragraph" }, paragraph.map(sentence))),
      ),
      word && aside({ id: "tagged-word", class: "panel" }, heading(word), alternatives(word), analyses(word)),
    ),
  );
}
