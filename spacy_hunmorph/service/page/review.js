// The review of one sentence after another.

import { byId, call, inTurn, say } from "./api.js";
import { closeEditor, openEditor } from "./editor.js";
import { showProgress } from "./progress.js";
import { DOUBTFUL, card, showWord, tagText } from "./words.js";

const UNDOABLE = 20; // accepted sentences
const tab = crypto.getRandomValues(new Uint32Array(2)).join("-");

// A draft has a sentence's `tokens` as shown, those first `proposed`, those `settled`, and its `earlier` states.
// It and the accepted ones outlast a reload.
let { draft, accepted } = JSON.parse(sessionStorage.review ?? '{"draft": null, "accepted": []}');
let settings;

const labelsOf = ({ form, lemma, upos, xpos, feats }) => ({ form, lemma, upos, xpos, feats });
const isSame = (a, b) => a.lemma === b.lemma && tagText(a) === tagText(b);
const isDoubtful = (at) => !draft.settled[at] && draft.tokens[at].confidence < DOUBTFUL;
const decode = (settled) => call("page/decode", { tab, id: draft.id, settled });
const loadTags = async () => (settings.tags = await call("page/tags"));
// A settled word has no rivals, so it keeps those that it was proposed with.
const current = () => ({ ...draft.tokens[draft.at], alternatives: draft.offers[draft.at] });

function draw() {
  try {
    sessionStorage.review = JSON.stringify({ draft, accepted });
  } catch {
    sessionStorage.removeItem("review"); // too large to keep, and an older one would mislead
  }
  if (!draft) {
    byId("sentence").replaceChildren("Every sentence of the pool is done.");
    byId("reviewed-word").replaceChildren();
    return;
  }
  const cards = draft.tokens.map((token, at) => {
    const made = card(token, () => act(() => moveTo(at)));
    made.classList.toggle("doubtful", isDoubtful(at));
    made.classList.toggle("settled", Boolean(draft.settled[at]));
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

function propose(tokens) {
  Object.assign(draft, { tokens, proposed: tokens.map(labelsOf), offers: tokens.map((token) => token.alternatives) });
}

function begin({ sentence, progress }, resumed) {
  showProgress(progress);
  loadTags().catch(console.warn); // the last sentence may have brought new ones
  if (resumed && resumed.id === sentence?.id) return void (draft = resumed);
  draft = sentence && { id: sentence.id, settled: sentence.settled, earlier: [], at: 0 };
  if (!draft) return;
  propose(sentence.tokens);
  toDoubtful(0);
}

async function settle(labels) {
  const settled = draft.settled.with(draft.at, labels);
  const tokens = await decode(settled);
  draft.earlier.push({ settled: draft.settled, tokens: draft.tokens, offers: draft.offers, at: draft.at });
  const offers = tokens.map((token, at) => (settled[at] ? draft.offers[at] : token.alternatives));
  Object.assign(draft, { settled, tokens, offers });
  if (labels) toDoubtful();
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
  const { id, tokens, proposed, settled } = draft;
  const corrected = tokens.filter((token, at) => settled[at] && !isSame(token, proposed[at])).length;
  const reply = await call("page/accept", { tab, id, tokens: tokens.map(labelsOf), corrected }).catch((error) => {
    if (error.status === 409) error.message += "; skip it to go on";
    throw error;
  });
  accepted = [...accepted, { draft: { ...draft, earlier: [] }, receipt: reply.receipt }].slice(-UNDOABLE);
  begin(reply);
}

async function skip() {
  begin(await call("page/skip", { tab, id: draft.id }));
}

// The last edit or, where there is none, the last accepted sentence.
async function undo() {
  if (draft?.earlier.length) return void Object.assign(draft, draft.earlier.pop());
  const last = accepted.at(-1);
  if (!last) return say("There is nothing to undo in this tab.");
  const reply = await call("page/undo", { tab, id: last.draft.id, receipt: last.receipt }).catch((error) => {
    if (error.status === 409) accepted.pop();
    throw error;
  });
  begin(reply, accepted.pop().draft);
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
  s: skip,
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
  for (const [id, action] of Object.entries({ accept, skip, undo, edit: KEYS.t })) {
    byId(id).onclick = ({ currentTarget }) => (currentTarget.blur(), act(action));
  }
  begin(await call("page/next", { tab, id: draft?.id ?? "" }), draft);
  draw();
}
