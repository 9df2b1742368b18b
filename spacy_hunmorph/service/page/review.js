// Draws the sentence under review, and the panel of its chosen word.

import { control, moveTo, perform, pick } from "./actions.js";
import { tags } from "./dom.js";
import { shownWord } from "./editing.js";
import { editorForm, promptForm } from "./editor.js";
import { progressLine } from "./progress.js";
import { sentence, state } from "./state.js";
import { alternatives, analyses, card, directionOf, heading } from "./words.js";

const { aside, div, p, section } = tags;
const CONTEXT = 200; // characters
const WORD_TOOLS = ["edit-lemma", "edit", "edit-features", "release", "cut", "join-token", "multiword", "split"];
const SENTENCE_TOOLS = ["left", "right", "doubtful", "join-previous", "join-next"];

function words(shown) {
  const one = (_, at) => {
    const word = shownWord(at);
    const isRetagged = state.retagged.includes(at);
    const onClick = () => at !== state.at && perform(() => moveTo(at));
    const properties = { onClick, tabIndex: -1, "aria-current": String(at === state.at) };
    const title = isRetagged ? "The tagger has changed this word since the last step" : undefined;
    return card(word, { settled: word.isTouched, retagged: isRetagged }, { ...properties, title });
  };
  const dir = directionOf(shown.words.map((word) => word.form));
  return div({ id: "sentence", class: "sentence", dir }, shown.words.map(one));
}

function panel() {
  const word = shownWord(state.at);
  return aside(
    { id: "reviewed-word", class: "panel" },
    heading(word),
    state.editor && editorForm(state.editor),
    state.prompt && promptForm(state.prompt),
    alternatives(word, (number) => perform(() => pick(number))),
    div(
      { class: "tools" },
      WORD_TOOLS.map((id) => control(id)),
    ),
    analyses(word),
  );
}

export function reviewSection() {
  const shown = sentence();
  if (!shown)
    return section({ id: "review" }, progressLine(), p({ id: "sentence" }, "Every sentence of the pool is done."));
  const [before, after] = shown.around;
  const context = (id, text) => p({ id, class: "context", dir: "auto" }, text.trim());
  return section(
    { id: "review" },
    progressLine(),
    div(
      { class: "columns" },
      div(
        {},
        shown.saved &&
          p({ id: "origin" }, `The saved sentence ${shown.saved}${shown.place && `, from ${shown.place}`}`),
        context("before", before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before),
        words(shown),
        context("after", after),
        shown.warnings.map((text) => p({ class: "warning", role: "status" }, text)),
        div(
          { id: "actions", class: "buttons" },
          control("accept", { class: "primary" }),
          control("skip"),
          control("discard"),
        ),
        div(
          { class: "tools" },
          SENTENCE_TOOLS.map((id) => control(id)),
        ),
      ),
      panel(),
    ),
  );
}
