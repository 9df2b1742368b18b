// Lists all that a reviewer can do. Each action has one entry here, from which it gets its key and its button.

import { busyWith } from "./api.js";
import { leftToRight } from "./direction.js";
import { counted, focus, tags } from "./dom.js";
import { leaveForms, openEditor, openPrompt, setLabels } from "./editing.js";
import { backToList, finishSaved, showCorpus } from "./searching.js";
import { chosenWord, sentence, state, textAround, update } from "./state.js";
import { look, nextDoubtful, step, stepsDone } from "./steps.js";
import { alternativesOf, labelsOf } from "./words.js";

const { button, kbd, span } = tags;
const isSaved = () => Boolean(sentence()?.saved);

export function moveTo(at) {
  update({ at: Math.max(0, Math.min(sentence().words.length - 1, at)) });
}

export function pick(number) {
  const others = alternativesOf(chosenWord());
  if (!others[number])
    return update({ note: `This word has ${counted(others.length, "alternative")}. T types a tag.` });
  const { lemma, upos, xpos, feats } = others[number];
  setLabels({ lemma: lemma ?? "", upos: upos ?? "", xpos: xpos ?? "", feats: feats ?? "" });
}

export function sayIgnored() {
  update({ note: "The page was waiting for the service, so it ignored a key or a click. Pause, and try again." });
}

// Runs whatever a key or a click asks of the sentence, after what was typed has been set.
export function perform(run) {
  if (state.isLocked) sayIgnored();
  else if (leaveForms()) run();
}

function moveAcross(by) {
  const order = leftToRight(sentence().words, textAround());
  moveTo(order[order.indexOf(state.at) + by] ?? state.at);
}

function moveToDoubtful() {
  const at = nextDoubtful(state.at + 1);
  if (at === undefined) update({ note: "No word is doubtful any more. Enter finishes the sentence." });
  else moveTo(at);
}

const finish = (route, body) => (isSaved() ? finishSaved(route, body) : step(route, body));

// Returns the step that the button names. A label that is on its way is the last.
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

function whyNoStep(direction) {
  if (state.mode === "tagging") return "Steps are undone in the other tabs. Esc goes to the review.";
  const blocked = state.screen.blocked[direction];
  if (stepTo(direction)) return "";
  if (!blocked) return `There is nothing to ${direction}.`;
  return `You cannot ${direction} ${blocked}, since that sentence has later changes. Find it under Corpus.`;
}

const reversal = (name, key, direction) => ({
  key,
  name: () => `${name} ${stepTo(direction)?.title ?? ""}`,
  obstacle: () => whyNoStep(direction),
  run: () => reverse(direction),
  isEverywhere: true,
  keepsForms: direction === "undo",
  waitsItsTurn: true, // it needs no sight of the new screen, so quick presses all count
});

function showMode(mode) {
  const isLeavingSaved = state.mode === "review" && isSaved();
  update({ mode, message: "", note: "" });
  if (mode === "corpus") showCorpus();
  if (mode === "review") look(isLeavingSaved ? "" : sentence()?.key);
  if (mode === "review") document.activeElement.blur();
  else focus(mode === "corpus" ? "#query" : "#text");
}

// An action with `opensField` is followed by typing, and `obstacle` says why an action cannot be done now.
const modeOf = (mode, name, key) => ({ key, name, run: () => showMode(mode), isEverywhere: true });
const field = (name, key, own) => ({ key, name, run: () => openEditor(own), keepsForms: true, opensField: true });
const ofPool = { obstacle: () => isSaved() && "A saved sentence keeps its ends. Take it back first, with X." };

export const ACTIONS = {
  "show-review": modeOf("review", "Review", "Escape"),
  "show-corpus": { ...modeOf("corpus", "Corpus", "G"), opensField: true },
  "show-tagging": { ...modeOf("tagging", "Tag a text", "A"), opensField: true },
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
  back: { key: "Escape", name: "Back to the list", run: backToList },
  "join-previous": { key: "P", name: "Join the previous sentence", run: () => step("join", { step: -1 }), ...ofPool },
  "join-next": { key: "N", name: "Join the next sentence", run: () => step("join", { step: 1 }), ...ofPool },

  left: { key: "ArrowLeft", name: "Left", run: () => moveAcross(-1) },
  right: { key: "ArrowRight", name: "Right", run: () => moveAcross(1) },
  doubtful: { key: " ", name: "Next doubtful word", run: moveToDoubtful },

  "edit-lemma": field("Lemma", "L", "lemma"),
  edit: field("Tag", "T", "tag"),
  "edit-features": field("Features", "F", "menus"),
  release: {
    key: "Backspace",
    name: "Leave to the tagger",
    obstacle: () => !chosenWord().isSettled && !state.pending.length && "The tagger has this word already.",
    run: () => setLabels(null),
  },
  cut: {
    key: "C",
    opensField: true,
    name: "Cut",
    run: () => openPrompt("cut", "The token, with a space where it is to be cut", chosenWord().token),
  },
  "join-token": { key: "J", name: "Join the next token", run: () => step("cut", { at: state.at, kind: "join" }) },
  multiword: {
    key: "M",
    opensField: true,
    name: () => (chosenWord().tokenWords.length > 1 ? "One word" : "Multiword token"),
    run: () =>
      chosenWord().tokenWords.length > 1
        ? step("cut", { at: state.at, kind: "words", text: chosenWord().token })
        : openPrompt("words", "The token's words, with spaces between them", chosenWord().token),
  },
  split: { key: "B", name: "Begin a sentence", run: () => step("split", { at: state.at }), ...ofPool },
};

function obstacleTo(action) {
  if (!state.screen) return "The review has not begun.";
  if (!action.isEverywhere && !(state.mode === "review" && sentence())) return "No sentence is open.";
  return action.obstacle?.();
}

export async function act(action) {
  while (state.isLocked && action.waitsItsTurn) await busyWith(stepsDone);
  if (state.isLocked) sayIgnored();
  else if (obstacleTo(action)) update({ note: obstacleTo(action) });
  else if (action.keepsForms) action.run();
  else perform(action.run);
}

const KEY_NAMES = { ArrowLeft: "←", ArrowRight: "→", " ": "Space", Backspace: "⌫", Escape: "Esc" };

export function control(id, properties) {
  const action = ACTIONS[id];
  const name = typeof action.name === "string" ? action.name : action.name().trim();
  return button(
    { id, title: name, disabled: Boolean(obstacleTo(action)), onClick: () => act(action), ...properties },
    span({}, name),
    kbd({}, KEY_NAMES[action.key] ?? action.key),
  );
}
