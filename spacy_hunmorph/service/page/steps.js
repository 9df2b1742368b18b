// Sends the reviewer's steps in their order, and puts each reply on the screen.
//
// A step names the sentence that was on the screen when it was asked for. Labels may follow each other without waiting.
// Any other step replaces what is shown, so the page takes no input until it is back.

import { busyWith, call, callOnClosing, randomId } from "./api.js";
import { reviewer } from "./reviewer.js";
import { sentence, state, update } from "./state.js";
import { isDoubtful, tagText } from "./words.js";

const STAY_MS = 5000;
let last = Promise.resolve();
let failure = null;
let unanswered = {}; // the last step that got no reply; if it is asked for again, that is the same request

// Resolves to whether the step was done. `label` is what to show of a word until then.
export function step(route, body = {}, label = null) {
  const [seen, earlier] = [sentence()?.key ?? "", failure];
  const asked = JSON.stringify([route, body, seen, sentence()?.version]);
  const request = unanswered.asked === asked ? unanswered.request : randomId();
  unanswered = {};
  update({
    message: "",
    note: "",
    isLocked: !label,
    pending: [...state.pending, ...(label ? [{ ...label, request }] : [])],
  });
  return inTurn(async () => {
    try {
      // What was asked for after a step that failed took that step for granted.
      if (failure !== earlier && !(label && failure.status === 422)) return false;
      const named = { reviewer, request, sentence: seen, version: sentence()?.version };
      show(await call(`page/${route}`, { ...named, ...body }), !label);
      return true;
    } catch (error) {
      failure = error;
      if (!error.status) unanswered = { asked, request };
      if (error.status === 409) await load(seen);
      throw error;
    } finally {
      update({
        pending: state.pending.filter((own) => own.request !== request),
        ...(label ? {} : { isLocked: false }),
      });
    }
  });
}

// Shows that sentence, or else the reviewer's own.
export function look(key = "") {
  update({ isLocked: true });
  return inTurn(() => load(key).finally(() => update({ isLocked: false })));
}

// Resolves when every step that has been asked for is back.
export async function stepsDone() {
  for (let awaited; awaited !== last; await awaited) awaited = last;
}

// Keeps this tab's sentence from other reviewers, and takes in what they have done meanwhile.
export async function catchUp() {
  const before = last;
  await before;
  const overview = await call("page/stay", { reviewer }).catch(() => null);
  if (overview && state.screen && before === last) update({ screen: { ...state.screen, ...overview } });
}

export function stayPresent() {
  setInterval(catchUp, STAY_MS);
  addEventListener("focus", catchUp);
  addEventListener("pagehide", () => callOnClosing("page/leave", { reviewer }));
}

export function nextDoubtful(from) {
  const { words } = sentence();
  const isOpen = (at) => isDoubtful(words[at]) && !state.pending.some((own) => own.at === at);
  return words.map((_, ahead) => (from + ahead) % words.length).find(isOpen);
}

async function inTurn(work) {
  let isDone = false;
  const before = last;
  last = busyWith(async () => {
    await before;
    isDone = await work();
  });
  await last;
  return isDone;
}

async function load(key) {
  show(await call("page/screen", { reviewer, sentence: key }), true);
  return true;
}

function show(screen, mayHaveLearned) {
  const [old, now] = [sentence(), screen.sentence];
  const isSame = old && old.key === now?.key;
  const differs = (word, at) => word.lemma !== old.words[at].lemma || tagText(word) !== tagText(old.words[at]);
  const isComparable = isSame && old.words.length === now.words.length;
  const retagged = isComparable
    ? now.words.flatMap((word, at) => (!word.isSettled && differs(word, at) ? [at] : []))
    : [];
  const at = screen.word ?? (isSame ? state.at : Math.max(0, now?.words.findIndex(isDoubtful) ?? 0));
  sessionStorage.sentence = now?.key ?? "";
  const isOutvoted = screen.outvoted.length > (state.screen?.outvoted.length ?? 0); // a long sentence hides the notice
  const note = screen.note || (isOutvoted ? "A correction is outvoted; see below the sentence." : state.note);
  update({ screen, retagged, note, at: Math.min(at, (now?.words.length ?? 1) - 1) });
  if (mayHaveLearned) call("page/menus").then((menus) => update({ menus }), console.warn);
}
