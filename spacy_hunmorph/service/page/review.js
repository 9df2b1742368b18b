// Draws the sentence under review, and the panel of its chosen word.

import { control, moveTo, perform, pick } from "./actions.js";
import { directionOf, laidOut } from "./direction.js";
import { tags } from "./dom.js";
import { shownWord } from "./editing.js";
import { editorForm, promptForm } from "./editor.js";
import { leftOutSentences, outvotedCorrections } from "./notices.js";
import { progressLine } from "./progress.js";
import { sentence, state, textAround } from "./state.js";
import { alternatives, analyses, card, heading, isUntagged } from "./words.js";

const { aside, div, p, section } = tags;
const CONTEXT = 200; // characters
const WORD_TOOLS = ["edit-lemma", "edit", "edit-features", "release", "cut", "join-token", "multiword", "split"];
const SENTENCE_TOOLS = ["left", "right", "doubtful", "join-previous", "join-next"];

function words(shown) {
  const one = (at) => {
    const word = shownWord(at);
    const isRetagged = state.retagged.includes(at);
    const onClick = () => at !== state.at && perform(() => moveTo(at));
    const properties = { onClick, tabIndex: -1, "aria-current": String(at === state.at) };
    const title = isRetagged ? "The tagger has changed this word since the last step" : undefined;
    const marks = { settled: word.isTouched && !isUntagged(word), retagged: isRetagged, warned: word.warnings.length };
    return card(word, marks, { ...properties, title });
  };
  return laidOut(shown.words, textAround(), { id: "sentence" }, one);
}

const remarks = (word) => [...word.warnings, ...(isUntagged(word) ? ["This word still needs a tag."] : [])];

function panel() {
  const word = shownWord(state.at);
  return aside(
    { id: "reviewed-word", class: "panel" },
    heading(word),
    !state.editor && remarks(word).map((text) => p({ class: "remark" }, text)),
    state.editor && editorForm(),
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
  if (!shown) {
    const isAllDone = !Object.values(state.screen.progress.leftOut).some(Boolean);
    const end = p({ id: "sentence" }, isAllDone ? "Every sentence of the pool is done." : "No sentence is waiting.");
    return section({ id: "review" }, progressLine(), end, outvotedCorrections(), leftOutSentences());
  }
  const [before, after] = shown.around;
  const context = (id, text) =>
    p({ id, class: "context", dir: directionOf(text.split(" "), textAround()) }, text.trim());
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
        shown.isShared &&
          p({ id: "shared", class: "remark" }, "Another tab has this sentence open, and shares its draft."),
        div(
          { id: "actions", class: "buttons" },
          control("accept", { class: "primary" }),
          control("skip"),
          control("discard"),
          shown.saved && control("back"),
        ),
        outvotedCorrections(),
        div(
          { class: "tools" },
          SENTENCE_TOOLS.map((id) => control(id)),
        ),
        leftOutSentences(),
      ),
      panel(),
    ),
  );
}
