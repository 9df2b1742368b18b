// The saved sentences: searching, changing all matches, likely errors, and downloads.

import { ask, byId, call, inTurn, say } from "./api.js";
import { showProgress } from "./progress.js";
import { element, tagText } from "./words.js";

const labelsText = (token) => `${token.lemma ?? ""} ${tagText(token)}`;
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
let open;
let asked; // the last search
let suspects; // the queue, while it is shown

function act(action) {
  inTurn(async () => (say(""), action()));
}

function list({ count, matches }, noun, onSaved = () => false) {
  const row = (match) =>
    element(
      "button",
      { onclick: () => open(match, () => onSaved(match)), dir: "auto" },
      `${match.before} `,
      element("b", {}, match.token.form),
      ` ${match.after}`,
      element("small", {}, labelsText(match.token)),
      ...(match.proposal ? [element("small", {}, element("ins", {}, `→ ${labelsText(match.proposal)}`))] : []),
    );
  byId("matches").replaceChildren(...matches.map((match) => element("li", {}, row(match))));
  byId("found").textContent = counted(count, noun) + (count > matches.length ? `; the first ${matches.length}` : "");
  byId("change-all").hidden = true;
}

async function search() {
  const reply = await call("page/search", asked);
  list(reply, "token");
  const confirmed = { ...asked, digest: reply.digest };
  Object.assign(byId("change-all"), {
    hidden: !asked.change || !reply.count,
    textContent: `Change ${counted(reply.count, "token")}`,
    onclick: () =>
      act(async () => {
        await call("page/change", confirmed);
        list({ count: 0, matches: [] }, "token");
        byId("found").textContent = `Changed ${counted(reply.count, "token")}.`;
      }),
  });
}

// Saving one opens the next.
function listSuspects() {
  list(suspects, "likely error", (done) => {
    const rest = suspects.matches.filter((match) => match.name !== done.name);
    suspects = { count: suspects.count - suspects.matches.length + rest.length, matches: rest };
    listSuspects();
    byId("matches").querySelector("button")?.click();
    return rest.length > 0;
  });
}

async function findSuspects() {
  byId("found").textContent = "Checking each tenth of the corpus against the rest…";
  [suspects, asked] = [await call("page/suspects", {}).finally(() => (byId("found").textContent = "")), null];
  listSuspects();
}

async function download(route, name) {
  const href = URL.createObjectURL(await (await ask(route)).blob());
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function refreshCorpus() {
  byId("query").focus();
  inTurn(async () => {
    showProgress(await call("page/progress"));
    if (asked) await search();
  });
}

export function startCorpus(openSentence) {
  open = openSentence;
  byId("search").onsubmit = (event) => {
    event.preventDefault();
    asked = { query: byId("query").value, change: byId("change").value.trim() };
    act(search);
  };
  // It may take a while, and the review need not wait for it.
  byId("suspects").onclick = () => (say(""), findSuspects().catch((error) => say(error.message)));
  byId("undo-change").onclick = () =>
    act(async () => {
      const count = await call("page/undo-change", {});
      if (asked) await search();
      byId("found").textContent = `Put back ${counted(count, "sentence")}.`;
    });
  byId("get-corpus").onclick = () => act(() => download("page/corpus", "corpus.conllu"));
  byId("get-model").onclick = () => act(() => download("page/model", "model.zip"));
}
