// Goes back over the saved sentences: searches them, changes all matches, and lists likely errors.
//
// A list of matches has what was `asked`, its `count`, and one page of `rows` from `start` on. One of likely errors has
// `all` its rows in place of a question.

import { busyWith, call } from "./api.js";
import { sentence, state, update } from "./state.js";
import { catchUp, look, step } from "./steps.js";

let latest; // of the lists that were asked for, since their replies may overtake each other

async function showList(load) {
  const own = Symbol();
  latest = own;
  update({ message: "" });
  await busyWith(async () => {
    const list = await load().catch((error) => {
      if (latest === own) update({ list: null });
      throw error;
    });
    if (latest === own) update({ list });
  });
}

const typed = () => ({ query: state.query, change: state.change.trim() });

export function search(asked = typed(), start = 0) {
  if (asked !== state.list?.asked || start !== state.list.start) update({ opened: null });
  return showList(async () => ({ asked, ...(await call("page/search", { ...asked, start })) }));
}

function pageOfSuspects(all, start) {
  return { all, start, count: all.length, rows: all.slice(start, start + state.settings.pageSize) };
}

export function findSuspects() {
  update({ list: null, note: "Checking each tenth of the corpus against the rest…" });
  showList(async () => pageOfSuspects(await call("page/suspects", {}), 0)).then(() => update({ note: "" }));
}

export function turnPage(start) {
  const { asked, all } = state.list;
  if (asked) search(asked, start);
  else update({ list: pageOfSuspects(all, start) });
}

// Tells whether the fields have been edited since the list was made.
export const isStale = () => JSON.stringify(state.list.asked) !== JSON.stringify(typed());

export async function changeAll() {
  const { asked, digest } = state.list;
  if (isStale()) return;
  document.activeElement.blur(); // or the keys that undo the change would edit the field
  if (await step("change", { ...asked, digest })) await search({ ...asked }, 0);
}

// Shows a change that the service has proposed, for the reviewer to look over.
export function preview({ query, change }) {
  update({ mode: "corpus", note: "", query, change });
  search();
}

// Shows the list and the plot as the corpus is now.
export async function showCorpus() {
  update({ mode: "corpus" });
  await Promise.all([busyWith(catchUp), state.list?.asked && search(state.list.asked, state.list.start)]);
}

// `number` is the row's place in the list on the screen, if it is in one.
export async function openMatch(row, number) {
  if (number !== undefined) update({ opened: { number, scrolled: scrollY } });
  if (!(await look(row.sentence))) return;
  if (sentence()?.key !== row.sentence) return update({ message: "That sentence is no longer in the corpus." });
  update({ mode: "review", message: "", at: Math.min(row.at, sentence().words.length - 1) });
  document.activeElement.blur();
}

// No field gets the focus, so that U and Ctrl Z undo the step.
function showListAgain() {
  const shown = showCorpus();
  scrollTo(0, state.opened?.scrolled ?? 0);
  return shown;
}

// Leaves the saved sentence that is open. Its edits stay as a draft.
export async function backToList() {
  if (await look()) await showListAgain();
}

// Saves, cancels or takes back the saved sentence that is open. Saving a likely error opens the next.
export async function finishSaved(route, body) {
  const { key } = sentence();
  if (!(await step(route, body))) return;
  const all = route !== "sentence/cancel" && state.list?.all?.filter((row) => row.sentence !== key);
  if (all) update({ list: pageOfSuspects(all, 0), opened: null });
  showListAgain();
  if (all?.length) await openMatch(all[0]);
}

// Keeps the tab, its fields and its list for a reload.
export function remember() {
  const { mode, query, change, list } = state;
  sessionStorage.view = JSON.stringify({
    mode,
    query,
    change,
    asked: list?.asked,
    start: list?.start,
    hasSuspects: Boolean(list?.all),
  });
}

export async function restore() {
  const {
    mode = "review",
    query = "",
    change = "",
    asked,
    start,
    hasSuspects,
  } = JSON.parse(sessionStorage.view ?? "{}");
  update({ mode, query, change });
  if (asked) await search(asked, start);
  else if (hasSuspects && mode === "corpus") findSuspects();
}
