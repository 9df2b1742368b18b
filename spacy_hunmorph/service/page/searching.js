// Going back over the saved sentences: searching, changing all matches, and likely errors.
//
// A list of matches has what was `asked`, its `count`, and one page of `rows` from `start` on. One of likely errors has
// `all` its rows in place of a question.

import { busyWith, call } from "./api.js";
import { focus } from "./dom.js";
import { sentence, state, update } from "./state.js";
import { look, step } from "./steps.js";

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

// Whether the fields have been edited since the list was made.
export const isStale = () => JSON.stringify(state.list.asked) !== JSON.stringify(typed());

export async function changeAll() {
  const { asked, digest } = state.list;
  if (state.isLocked || isStale()) return;
  if (await step("change", { ...asked, digest })) await search({ ...asked }, 0);
}

// The list as the corpus is now.
export function showCorpus() {
  update({ mode: "corpus" });
  if (state.list?.asked) search(state.list.asked, state.list.start);
}

export async function openMatch(row) {
  if (state.isLocked || !(await look(row.sentence))) return;
  if (sentence()?.key !== row.sentence) return update({ message: "That sentence is no longer in the corpus." });
  update({ mode: "review", message: "", at: Math.min(row.at, sentence().words.length - 1) });
  document.activeElement.blur();
}

// Saves, cancels or takes back the saved sentence that is open. Saving a likely error opens the next.
export async function finishSaved(route, body) {
  const { key } = sentence();
  if (!(await step(route, body))) return;
  const all = route !== "sentence/cancel" && state.list?.all?.filter((row) => row.sentence !== key);
  if (all) update({ list: pageOfSuspects(all, 0) });
  showCorpus();
  if (all?.length) await openMatch(all[0]);
  else focus("#query"); // or the letters of the next search would be commands
}
