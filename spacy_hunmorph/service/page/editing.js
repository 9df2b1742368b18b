// Setting a word's labels, by picking or in the editor. The service reads what is typed, and says what it would become.

import { busyWith, call } from "./api.js";
import { focus } from "./dom.js";
import { chosenWord, sentence, state, update } from "./state.js";
import { nextDoubtful, step } from "./steps.js";
import { labelsOf, tagText } from "./words.js";

const FIELDS = { lemma: "#lemma", tag: "#labels", menus: "#features select" };

const featuresOf = (feats) => Object.fromEntries(feats ? feats.split("|").map((pair) => pair.split("=")) : []);
const partsOf = ({ upos, feats }) => ({ upos: upos ?? "", features: featuresOf(feats) });
const change = (changes) => update({ editor: { ...state.editor, ...changes } });

// The word as it is shown, with any labels that are on their way.
export function shownWord(at) {
  return Object.assign(
    {},
    sentence().words[at],
    ...state.pending.filter((own) => own.at === at).map((own) => own.shown),
  );
}

// Null gives the word back to the tagger. A `tag` as typed is for the service to read.
export function setLabels(labels, { tag, stays } = {}) {
  const [at, shown] = [state.at, labelsOf(chosenWord())];
  const typed = tag === undefined ? {} : { upos: tag, xpos: "", feats: "", tag, isUnread: true };
  const meanwhile = {
    tag: labels ? tagText(labels) : "",
    ...labels,
    isUnread: false,
    ...typed,
    isListed: false,
    isSettled: Boolean(labels),
    isTouched: Boolean(labels),
  };
  const done = step("label", { at, shown, labels: labels && labelsOf(labels), tag }, { at, shown: meanwhile });
  if (labels && !stays) update({ at: nextDoubtful(at + 1) ?? at });
  return done;
}

export function openEditor(field) {
  const word = shownWord(state.at);
  const editor = {
    lemma: word.lemma ?? "",
    tag: word.tag,
    present: labelsOf(word), // the last tag that was read, from which the next may keep its XPOS
    options: [],
    chosen: 0,
    error: "",
    isRead: false,
    ...partsOf(word),
  };
  update({ prompt: null, editor: state.editor ? { ...state.editor, field } : { ...editor, field } });
  focus(FIELDS[field]);
}

export function setField(field) {
  change({ field });
}

export function typeLemma(lemma) {
  change({ lemma, isEdited: true });
}

export function typeTag(tag, parts) {
  change({
    tag,
    chosen: 0,
    error: "",
    isRead: false,
    isEdited: true,
    isRetagged: true,
    ...(parts && state.editor.isRead && { present: labelsOf({ ...state.editor.present, ...chosenOption() }) }),
    firstUpos: undefined,
    ...parts,
  });
  const [at, key] = [state.at, sentence().key];
  const answer = (changes) =>
    state.editor?.tag === tag && state.at === at && sentence().key === key && change({ isRead: true, ...changes });
  busyWith(() =>
    call("page/complete", { present: state.editor.present, text: tag }).then(
      (options) => answer({ options, ...(parts ?? partsOf(options[0])) }),
      (error) => error.status === 422 && answer({ options: [], error: error.message }),
    ),
  );
}

// What the typed tag would become, once the service has read it.
export const chosenOption = () => (state.editor.isRead ? state.editor.options[state.editor.chosen] : undefined);

export function chooseOption(chosen) {
  change({ chosen, ...partsOf(state.editor.options[chosen]) });
}

// Those of the editor's features that its UPOS can have. The rest come back if the UPOS does.
export function fittingFeatures({ upos, features, firstUpos }) {
  const fits = ([name, value]) => value && (upos === (firstUpos ?? upos) || state.menus[upos]?.[name]?.includes(value));
  return Object.entries(features).filter(fits);
}

export function chooseInMenu(changes) {
  const { upos, features, firstUpos = upos } = state.editor;
  const parts = { upos, features, firstUpos, ...changes };
  const pairs = fittingFeatures(parts).map((pair) => pair.join("="));
  typeTag(`${parts.upos} ${pairs.join("|")}`.trim(), parts);
}

// Sets what the editor shows, and closes it. False if that cannot be set, and then it stays open.
export function applyEditor({ stays } = {}) {
  const { editor, at } = state;
  const [option, word] = [chosenOption(), shownWord(at)];
  const problem = editor.error || (word.lemma && !editor.lemma.trim() && "The lemma is empty; type _ if it has none.");
  if (problem) {
    update({ message: problem });
    return false;
  }
  const labels = { ...word, ...editor.present, ...option, lemma: editor.lemma, ...(option && { tag: option.text }) };
  const tag = (editor.isRetagged || word.isUnread) && !option ? editor.tag : undefined;
  const isInPlace = placeCheck();
  update({ editor: null });
  setLabels(labels, { tag, stays }).then((isDone) => {
    if (isDone || !isInPlace()) return;
    reopen({ at, editor }, FIELDS.tag);
    if (tag !== undefined) typeTag(tag); // which puts the cause beside the field
  });
  return true;
}

// Tells later whether the chosen word is still on the screen, with no other form open.
function placeCheck() {
  const [at, key, form] = [state.at, sentence().key, chosenWord().form];
  return () => !state.editor && !state.prompt && sentence()?.key === key && sentence().words[at]?.form === form;
}

// After a refusal, so that what was typed is not lost.
function reopen(form, field) {
  update(form);
  focus(field);
}

export function openPrompt(kind, label, text) {
  update({ editor: null, prompt: { kind, label, text, first: text } });
  focus("#pieces");
}

export function applyPrompt() {
  const [{ prompt, at }, isInPlace] = [state, placeCheck()];
  update({ prompt: null });
  const done = step("cut", { at, kind: prompt.kind, text: prompt.text });
  done.then((isDone) => isDone || (isInPlace() && reopen({ at, prompt }, "#pieces")));
}

// Before anything else is done, what was typed is set. False if the other thing must wait: a cut changes the words.
export function leaveForms() {
  if (state.prompt && state.prompt.text !== state.prompt.first) {
    applyPrompt();
    return false;
  }
  if (state.editor?.isEdited) return applyEditor({ stays: true });
  update({ editor: null, prompt: null });
  return true;
}
