// Sets a word's labels, by picking or in the editor. The service reads what is typed, and says what it would become.

import { busyWith, call } from "./api.js";
import { focus } from "./dom.js";
import { chosenWord, sentence, state, update } from "./state.js";
import { nextDoubtful, step } from "./steps.js";
import { labelsOf, tagText } from "./words.js";

const FIELDS = { lemma: "#lemma", tag: "#labels", menus: "#features select" };

const featuresOf = (feats) => Object.fromEntries(feats ? feats.split("|").map((pair) => pair.split("=")) : []);
const partsOf = ({ upos, feats }) => ({ upos: upos ?? "", features: featuresOf(feats) });
const change = (changes) => update({ editor: { ...state.editor, ...changes } });

// Returns the word as it is shown, with any labels that are on their way.
export function shownWord(at) {
  return Object.assign(
    {},
    sentence().words[at],
    ...state.pending.filter((own) => own.at === at).map((own) => own.shown),
  );
}

// Sends only the labels that were chosen, and the service keeps or works out the rest. Null gives the word back to the
// tagger. A `tag` as typed is for the service to read, and `expected` is more to show until it replies.
export function setLabels(labels, { tag, expected, stays } = {}) {
  const [at, shown] = [state.at, labelsOf(chosenWord())];
  const unread = tag !== undefined && { upos: "", xpos: "", feats: "", tag, isUnread: true };
  const read = labels && tagText(labels) && { tag: tagText(labels), isUnread: false };
  const marks = { isListed: false, isSettled: Boolean(labels), isTouched: Boolean(labels) };
  const meanwhile = { ...labels, ...read, ...unread, ...expected, ...marks };
  const body = { at, shown, labels: labels && labelsOf({ ...labels, form: shown.form }), tag };
  const done = step("label", body, { at, shown: meanwhile });
  if (labels && !stays) update({ at: nextDoubtful(at + 1) ?? at });
  return done;
}

// The editor has a `lemma` or a `tag` only once it is typed, and `present` is the tag that its menus last made.
export function openEditor(field) {
  const editor = state.editor ?? { options: [], chosen: 0, error: "", isRead: false };
  update({ prompt: null, editor: { ...editor, field } });
  focus(FIELDS[field]);
}

// Returns what the editor shows: what was typed, and the word's own labels for the rest.
export function shownEditor() {
  const word = shownWord(state.at);
  return { lemma: chosenOption()?.lemma ?? word.lemma ?? "", tag: word.tag, ...partsOf(word), ...state.editor };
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
    ...(parts && state.editor.isRead && { present: chosenOption() && labelsOf(chosenOption()) }),
    firstUpos: undefined,
    ...parts,
  });
  const [at, key] = [state.at, sentence().key];
  const answer = (changes) =>
    state.editor?.tag === tag && state.at === at && sentence().key === key && change({ isRead: true, ...changes });
  const asked = { sentence: key, at, shown: labelsOf(chosenWord()), present: state.editor.present, text: tag };
  busyWith(() =>
    call("page/complete", asked).then(
      (options) => answer({ options, ...(parts ?? partsOf(options[0])) }),
      (error) => error.status === 422 && answer({ options: [], error: error.message }),
    ),
  );
}

// Returns what the typed tag would become, once the service has read it.
export const chosenOption = () => (state.editor.isRead ? state.editor.options[state.editor.chosen] : undefined);

export function chooseOption(chosen) {
  change({ chosen, ...partsOf(state.editor.options[chosen]) });
}

// Returns those of the editor's features that its UPOS can have. The rest come back if the UPOS does.
export function fittingFeatures({ upos, features, firstUpos }) {
  const fits = ([name, value]) => value && (upos === (firstUpos ?? upos) || state.menus[upos]?.[name]?.includes(value));
  return Object.entries(features).filter(fits);
}

export function chooseInMenu(changes) {
  const { upos, features, firstUpos = upos } = shownEditor();
  const parts = { upos, features, firstUpos, ...changes };
  const pairs = fittingFeatures(parts).map((pair) => pair.join("="));
  typeTag(`${parts.upos} ${pairs.join("|")}`.trim(), parts);
}

// Sets what the editor shows, and closes it. If that cannot be set, it stays open and the result is false.
export function applyEditor({ stays } = {}) {
  const { editor, at } = state;
  const [option, word] = [chosenOption(), shownWord(at)];
  const isEmptied = word.lemma && editor.lemma?.trim() === "";
  const problem = editor.error || (isEmptied && "The lemma is empty; type _ if it has none.");
  if (problem) {
    update({ message: problem });
    return false;
  }
  const typed = editor.lemma !== undefined && { lemma: editor.lemma };
  const labels = { ...typed, ...(option && { upos: option.upos, xpos: option.xpos, feats: option.feats }) };
  const tag = option ? undefined : editor.tag;
  const expected = option && { lemma: option.lemma, tag: option.text, ...typed };
  const isInPlace = placeCheck();
  update({ editor: null });
  setLabels(labels, { tag, expected, stays }).then((isDone) => {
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

// Opens a form again after a refusal, so that what was typed is not lost.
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

// Before anything else is done, what was typed is set. The result is false after a cut, which changes the words.
export function leaveForms() {
  if (state.prompt && state.prompt.text !== state.prompt.first) {
    applyPrompt();
    update({ note: "The cut that you had typed was made first. Now ask again." });
    return false;
  }
  if (state.editor?.isEdited) return applyEditor({ stays: true });
  update({ editor: null, prompt: null });
  return true;
}
