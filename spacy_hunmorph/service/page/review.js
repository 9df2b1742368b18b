// The review of one sentence after another.

import { byId, call, inTurn, say } from "./api.js";
import { joinedTokens, multiword, splitToken, tokenAt, wordsOf } from "./cuts.js";
import { closeEditor, openEditor, openPrompt } from "./editor.js";
import { showProgress } from "./progress.js";
import { DOUBTFUL, byProbability, card, element, showWord, tagText } from "./words.js";

const UNDOABLE = 20; // accepted sentences
const tab = crypto.getRandomValues(new Uint32Array(2)).join("-");

// A draft has a sentence's `cuts`, its `tokens` as shown, those first `proposed`, those `settled`, and `earlier` states.
// It and the accepted ones outlast a reload.
let { draft, accepted } = JSON.parse(sessionStorage.review ?? '{"draft": null, "accepted": []}');
let settings;
let interrupted; // while a saved sentence is open: the draft that it came before, and what to call afterwards
const carried = new Map(); // what was settled in the second half of a sentence that was split

const labelsOf = ({ form, lemma, upos, xpos, feats }) => ({ form, lemma, upos, xpos, feats });
const isSame = (a, b) => b && a.lemma === b.lemma && tagText(a) === tagText(b);
const isDoubtful = (at) => !draft.settled[at] && draft.tokens[at].confidence < DOUBTFUL;
const decode = (settled, cuts = draft.cuts) => call("page/decode", { words: wordsOf(cuts), settled });
const plainCuts = () => draft.cuts.map(([form, words]) => [form, words]);
const loadTags = async () => (settings.tags = await call("page/tags"));
// A settled word has no rivals, so it keeps those that it was proposed with.
const current = () => ({ ...draft.tokens[draft.at], alternatives: byProbability(draft.offers[draft.at]) });

const clipped = (text) => (text.length > 200 ? `…${text.slice(-200)}` : text);

function draw() {
  try {
    sessionStorage.review = JSON.stringify({ draft: interrupted ? interrupted.draft : draft, accepted });
  } catch {
    sessionStorage.removeItem("review"); // too large to keep, and an older one would mislead
  }
  const labels = interrupted ? ["Save", "Cancel", "Take back"] : ["Accept", "Skip", "Discard"];
  ["accept", "skip", "discard"].forEach((name, at) => (byId(`${name}-label`).textContent = labels[at]));
  const [before, after] = draft?.around ?? [];
  byId("before").textContent = interrupted ? `Sentence ${draft.saved.name} ${draft.place}` : clipped(before ?? "");
  byId("after").textContent = after ?? "";
  if (!draft) {
    byId("sentence").replaceChildren("Every sentence of the pool is done.");
    byId("reviewed-word").replaceChildren();
    return;
  }
  const cards = draft.tokens.map((token, at) => {
    const made = card(token, () => act(() => moveTo(at)));
    made.classList.toggle("doubtful", isDoubtful(at));
    made.classList.toggle("settled", Boolean(draft.settled[at]) && !(draft.saved && isSame(token, draft.proposed[at])));
    const [form, words] = draft.cuts[tokenAt(draft.cuts, at).index];
    if (words.length > 1) made.prepend(element("span", { className: "token" }, form));
    return Object.assign(made, { ariaCurrent: at === draft.at, tabIndex: -1 });
  });
  byId("sentence").replaceChildren(...cards);
  cards[draft.at].scrollIntoView({ block: "nearest" });
  showWord(byId("reviewed-word"), current(), settings, (number) => act(() => pick(number)));
}

function moveTo(at) {
  draft.at = Math.max(0, Math.min(draft.tokens.length - 1, at));
}

function toDoubtful(from = draft.at + 1) {
  const size = draft.tokens.length;
  draft.at = draft.tokens.map((_, step) => (from + step) % size).find(isDoubtful) ?? draft.at;
}

function draftOf({ tokens, ...sentence }) {
  return { ...sentence, tokens, proposed: tokens.map(labelsOf), earlier: [], at: 0 };
}

async function begin({ sentence, progress }, resumed) {
  showProgress(progress);
  loadTags().catch(console.warn); // the last sentence may have brought new ones
  if (resumed?.cuts && resumed.id === sentence?.id) return void (draft = resumed);
  draft = sentence && draftOf(sentence);
  if (!draft) return;
  const settled = carried.get(draft.id);
  carried.delete(draft.id);
  if (settled?.length === draft.tokens.length) await change({ settled });
  toDoubtful(0);
}

// Tags the sentence again with other settled words, and perhaps other cuts, in a way that can be undone.
async function change({ settled, cuts = draft.cuts, offers = draft.offers, proposed = draft.proposed }) {
  const tokens = await decode(settled, cuts);
  draft.earlier.push({ ...draft, earlier: undefined });
  offers = tokens.map((token, at) => (settled[at] ? offers[at] : token.alternatives));
  Object.assign(draft, { settled, cuts, tokens, offers, proposed });
}

async function settle(labels) {
  await change({ settled: draft.settled.with(draft.at, labels) });
  if (labels) toDoubtful();
}

// Puts new tokens in the place of `count` of them, from the present one on.
async function recut(count, tokens) {
  const { index, first } = tokenAt(draft.cuts, draft.at);
  const removed = wordsOf(draft.cuts.slice(index, index + count)).length;
  const spliced = (values) => values.toSpliced(first, removed, ...wordsOf(tokens).map(() => null));
  const [settled, offers, proposed] = [draft.settled, draft.offers, draft.proposed].map(spliced);
  await change({ cuts: draft.cuts.toSpliced(index, count, ...tokens), settled, offers, proposed });
  draft.at = first;
}

function askForPieces(label, make) {
  const [asked, cut] = [draft, draft.cuts[tokenAt(draft.cuts, draft.at).index]];
  openPrompt(label, cut[0], (pieces) => act(() => draft === asked && recut(1, make(cut, pieces))));
}

function toggleMultiword() {
  const cut = draft.cuts[tokenAt(draft.cuts, draft.at).index];
  if (cut[1].length > 1) return recut(1, multiword(cut, [cut[0]]));
  askForPieces("The token's words, with spaces between them", multiword);
}

function joinTokens() {
  const { index } = tokenAt(draft.cuts, draft.at);
  return recut(2, joinedTokens(...draft.cuts.slice(index, index + 2)));
}

function ofThePool() {
  if (interrupted) throw new Error("Take this sentence back first, to move its ends.");
  return { tab, id: draft.id, cuts: plainCuts() };
}

async function splitSentence() {
  const { index, first } = tokenAt(draft.cuts, draft.at);
  const reply = await call("page/split", { ...ofThePool(), tokens: index });
  carried.set(reply.halves[0], draft.settled.slice(0, first)).set(reply.halves[1], draft.settled.slice(first));
  await begin(reply);
  if (draft) draft.earlier = [];
}

async function joinSentence(forwards) {
  const reply = await call("page/join", { ...ofThePool(), forwards });
  const others = Array(Math.max(0, reply.sentence?.tokens.length - draft.settled.length) || 0).fill(null);
  carried.set(reply.joined, forwards ? [...draft.settled, ...others] : [...others, ...draft.settled]);
  await begin(reply);
  if (draft) draft.earlier = [];
}

async function pick(number) {
  const { form, alternatives } = current();
  if (alternatives[number]) await settle(labelsOf({ ...alternatives[number], form }));
}

function edit(field) {
  const edited = draft;
  openEditor(current(), field, settings, (labels) => act(() => draft === edited && settle(labels)));
}

async function accept() {
  const { id, proposed, settled, saved } = draft;
  const labels = { cuts: plainCuts(), tokens: draft.tokens.map(labelsOf) };
  if (saved) return call("page/save", { ...saved, ...labels }).then(() => close(true));
  const isCorrected = (token, at) => (settled[at] || !proposed[at]) && !isSame(token, proposed[at]);
  const corrected = draft.tokens.filter(isCorrected).length;
  const reply = await call("page/accept", { tab, id, ...labels, corrected }).catch((error) => {
    if (error.status === 409) error.message += "; skip it to go on";
    throw error;
  });
  remember({ receipt: reply.receipt });
  await begin(reply);
}

function remember(outcome) {
  accepted = [...accepted, { draft: { ...draft, earlier: [] }, ...outcome }].slice(-UNDOABLE);
}

async function skip() {
  await (interrupted ? close(false) : begin(await call("page/skip", { tab, id: draft.id })));
}

async function discard() {
  if (interrupted) return call("page/take-back", draft.saved).then(() => close(true));
  const reply = await call("page/discard", { tab, id: draft.id });
  remember({ isDiscarded: true });
  await begin(reply);
}

// The last edit or, where there is none, the last sentence that was accepted or discarded.
async function undo() {
  if (draft?.earlier.length) return void Object.assign(draft, draft.earlier.pop(), { earlier: draft.earlier });
  const last = !interrupted && accepted.at(-1);
  if (!last) return say("There is nothing to undo in this tab.");
  const [route, more] = last.isDiscarded ? ["page/restore", {}] : ["page/undo", { receipt: last.receipt }];
  const reply = await call(route, { tab, id: last.draft.id, ...more }).catch((error) => {
    if (error.status === 409) accepted.pop();
    throw error;
  });
  await begin(reply, accepted.pop().draft);
}

export function openSaved({ name, at }, onClosed) {
  inTurn(async () => {
    const sentence = await call("page/open", { name });
    interrupted = { draft: interrupted ? interrupted.draft : draft, onClosed };
    draft = draftOf(sentence);
    moveTo(at);
    draw();
  });
}

async function close(isSaved) {
  const { draft: resumed, onClosed } = interrupted;
  [draft, interrupted] = [resumed, null];
  await begin(await call("page/next", { tab, id: draft?.id ?? "" }), draft);
  onClosed(isSaved);
}

function act(action) {
  inTurn(async () => {
    say("");
    closeEditor();
    if (draft || action === undo) await action();
    draw();
  });
}

const KEYS = {
  ArrowLeft: () => moveTo(draft.at - 1),
  ArrowRight: () => moveTo(draft.at + 1),
  " ": () => toDoubtful(),
  Backspace: () => settle(null),
  Enter: accept,
  l: () => edit("lemma"),
  t: () => edit("labels"),
  f: () => edit("features"),
  c: () => askForPieces("The token, with a space where it is to be cut", splitToken),
  j: joinTokens,
  m: toggleMultiword,
  b: splitSentence,
  p: () => joinSentence(false),
  n: () => joinSentence(true),
  s: skip,
  x: discard,
  u: undo,
};

function onKey(event) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const isButtons = event.target.matches("button:focus-visible") && (key === "Enter" || key === " ");
  if (byId("review").hidden || event.altKey || isButtons) return;
  const digit = /^[1-9]$/.test(key) ? () => pick(key - 1) : KEYS[key];
  const action = event.ctrlKey || event.metaKey ? key === "z" && undo : digit;
  if (!action) return;
  event.preventDefault();
  if (!event.repeat || key.startsWith("Arrow")) act(action); // a held Enter must not accept what nobody saw
}

export async function startReview(pageSettings) {
  settings = pageSettings;
  await loadTags();
  document.addEventListener("keydown", onKey);
  for (const [id, action] of Object.entries({ accept, skip, discard, undo, edit: KEYS.t })) {
    byId(id).onclick = ({ currentTarget }) => (currentTarget.blur(), act(action));
  }
  await begin(await call("page/next", { tab, id: draft?.id ?? "" }), draft);
  draw();
}
