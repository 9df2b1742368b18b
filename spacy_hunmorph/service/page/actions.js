// All that a reviewer can do. Each action has one entry here, from which it gets its key and its button.

import { focus, tags } from "./dom.js";
import { leaveForms, openEditor, openPrompt, setLabels } from "./editing.js";
import { finishSaved, showCorpus } from "./searching.js";
import { chosenWord, sentence, state, update } from "./state.js";
import { look, nextDoubtful, step } from "./steps.js";
import { alternativesOf, directionOf, labelsOf } from "./words.js";

const { button, kbd, span } = tags;
const isSaved = () => Boolean(sentence()?.saved);

export function moveTo(at) {
  update({ at: Math.max(0, Math.min(sentence().words.length - 1, at)) });
}

export function pick(number) {
  const word = chosenWord();
  const other = alternativesOf(word)[number];
  if (other) setLabels({ ...other, form: word.form });
}

// For whatever a key or a click asks of the sentence.
export function perform(run) {
  if (!state.isLocked && leaveForms()) run();
}

const rightwards = () => (directionOf(sentence().words.map((word) => word.form)) === "rtl" ? -1 : 1);
const finish = (route, body) => (isSaved() ? finishSaved(route, body) : step(route, body));

// The step that the button names. A label that is on its way is the last.
function stepTo(direction) {
  const label = state.pending.at(-1);
  if (direction === "undo" && (state.editor?.isEdited || state.prompt)) return { title: "the typing" };
  if (!label) return state.screen?.[direction];
  return direction === "undo" && { id: label.request, title: `the label of “${sentence().words[label.at].form}”` };
}

async function reverse(direction) {
  const { id } = stepTo(direction);
  update({ editor: null, prompt: null });
  if (!id || !(await step("reverse", { direction, step: id }))) return;
  if (state.mode === "corpus") showCorpus();
}

const reversal = (name, key, direction) => ({
  key,
  name: () => `${name} ${stepTo(direction)?.title ?? ""}`,
  isPossible: () => state.mode !== "tagging" && stepTo(direction),
  run: () => reverse(direction),
  isEverywhere: true,
  keepsForms: direction === "undo",
});

function showMode(mode) {
  update({ mode, message: "" });
  if (mode === "corpus") showCorpus();
  if (mode === "review") look(sentence()?.key);
  if (mode === "review") document.activeElement.blur();
  else focus(mode === "corpus" ? "#query" : "#text");
}

const modeOf = (mode, name, key) => ({ key, name, run: () => showMode(mode), isEverywhere: true });
const field = (name, key, own) => ({ key, name, run: () => openEditor(own), keepsForms: true });
const ofPool = { isPossible: () => !isSaved() };

export const ACTIONS = {
  "show-review": modeOf("review", "Review", "Escape"),
  "show-corpus": modeOf("corpus", "Corpus", "G"),
  "show-tagging": modeOf("tagging", "Tag a text", "A"),
  undo: reversal("Undo", "U", "undo"),
  redo: reversal("Redo", "R", "redo"),

  accept: {
    key: "Enter",
    name: () => (isSaved() ? "Save" : "Accept"),
    run: () => finish("accept", { shown: sentence().words.map(labelsOf) }),
  },
  skip: {
    key: "S",
    name: () => (isSaved() ? "Cancel" : "Skip"),
    run: () => finish(isSaved() ? "sentence/cancel" : "sentence/skip"),
  },
  discard: {
    key: "X",
    name: () => (isSaved() ? "Take back" : "Discard"),
    run: () => finish(isSaved() ? "sentence/take_back" : "sentence/discard"),
  },
  "join-previous": { key: "P", name: "Join the previous sentence", run: () => step("join", { step: -1 }), ...ofPool },
  "join-next": { key: "N", name: "Join the next sentence", run: () => step("join", { step: 1 }), ...ofPool },

  left: { key: "ArrowLeft", name: "Left", run: () => moveTo(state.at - rightwards()) },
  right: { key: "ArrowRight", name: "Right", run: () => moveTo(state.at + rightwards()) },
  doubtful: { key: " ", name: "Next doubtful word", run: () => moveTo(nextDoubtful(state.at + 1) ?? state.at) },

  "edit-lemma": field("Lemma", "L", "lemma"),
  edit: field("Tag", "T", "tag"),
  "edit-features": field("Features", "F", "menus"),
  release: {
    key: "Backspace",
    name: "Leave to the tagger",
    isPossible: () => chosenWord().isSettled || state.pending.length,
    run: () => setLabels(null),
  },
  cut: {
    key: "C",
    name: "Cut",
    run: () => openPrompt("cut", "The token, with a space where it is to be cut", chosenWord().token),
  },
  "join-token": { key: "J", name: "Join the next token", run: () => step("cut", { at: state.at, kind: "join" }) },
  multiword: {
    key: "M",
    name: () => (chosenWord().tokenWords.length > 1 ? "One word" : "Multiword token"),
    run: () =>
      chosenWord().tokenWords.length > 1
        ? step("cut", { at: state.at, kind: "words", text: chosenWord().token })
        : openPrompt("words", "The token's words, with spaces between them", chosenWord().token),
  },
  split: { key: "B", name: "Begin a sentence", run: () => step("split", { at: state.at }), ...ofPool },
};

function isPossible(action) {
  const isInReach = action.isEverywhere ? state.screen : state.mode === "review" && sentence();
  return Boolean(isInReach && (!action.isPossible || action.isPossible()));
}

export function act(action) {
  if (state.isLocked || !isPossible(action)) return;
  if (action.keepsForms) action.run();
  else perform(action.run);
}

const KEY_NAMES = { ArrowLeft: "←", ArrowRight: "→", " ": "Space", Backspace: "⌫", Escape: "Esc" };

export function control(id, properties) {
  const action = ACTIONS[id];
  const name = typeof action.name === "string" ? action.name : action.name().trim();
  return button(
    { id, title: name, disabled: !isPossible(action), onClick: () => act(action), ...properties },
    span({}, name),
    kbd({}, KEY_NAMES[action.key] ?? action.key),
  );
}
