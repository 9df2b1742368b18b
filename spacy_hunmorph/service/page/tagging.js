// Draws the tab for pasted text.

import { busyWith, call } from "./api.js";
import { laidOut } from "./direction.js";
import { counted, tags } from "./dom.js";
import { state, update } from "./state.js";
import { alternatives, analyses, card, heading } from "./words.js";

const { aside, button, div, kbd, p, section, textarea } = tags;

function refusalOf(text) {
  const [{ maxText, maxWord }, size] = [state.settings, [...text].length];
  if (!text.trim()) return "Paste a text first.";
  if (size > maxText) {
    const sizes = `${counted(size, "character")}, and the page tags ${maxText.toLocaleString("en")} at a time`;
    return `This text has ${sizes}. Paste it in parts, or save it in a file and run hunmorph tag on that.`;
  }
  const long = text.split(/\s/).find((run) => run.length > maxWord && [...run].length > maxWord);
  return long ? `“${long.slice(0, 20)}…” runs on for over ${counted(maxWord, "character")}. Put a space in it.` : "";
}

function tag() {
  const { text } = state;
  update({ message: refusalOf(text) });
  if (state.message) return;
  busyWith(async () => {
    const tagged = await call("page/tag", { text });
    update({ tagged, inspected: tagged.flat(2)[0] });
  });
}

function sentence(words) {
  const one = (word) =>
    card(word, {}, { onClick: () => update({ inspected: word }), "aria-current": String(word === state.inspected) });
  return laidOut(words, "", {}, (at) => one(words[at]));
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
