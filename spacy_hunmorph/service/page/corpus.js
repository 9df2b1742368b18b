// Draws the tab of the saved sentences.

import { perform } from "./actions.js";
import { busyWith, call } from "./api.js";
import { directionOf } from "./direction.js";
import { counted, tags } from "./dom.js";
import { progressPlot } from "./progress.js";
import { changeAll, findSuspects, isStale, openMatch, search, turnPage } from "./searching.js";
import { state, update } from "./state.js";

const { aside, b, bdi, button, del, div, form, input, ins, kbd, label, li, mark, ol, p, section, small, span } = tags;
const labelsIn = ({ lemma, upos, xpos, feats }) =>
  [lemma, upos, xpos, ...(feats ?? "").split("|")].map((text) => text ?? "");

// Draws a token's labels, and marks those that the `other` token does not have.
function labelsLine(token, other, marked) {
  const others = labelsIn(other ?? token);
  const isKept = (text, at) => (at < 3 ? others[at] === text : others.includes(text, 3));
  const one = (text, at) => text && [at > 3 ? "|" : " ", bdi({}, isKept(text, at) ? text : marked({}, text))];
  return labelsIn(token).map(one);
}

function download(route, name) {
  busyWith(async () => {
    const href = URL.createObjectURL(await call(route, undefined, (reply) => reply.blob()));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

function searchForm() {
  const field = (id, placeholder) => {
    const onInput = (event) => update({ [id]: event.target.value });
    return input({ id, placeholder, dir: "auto", value: state[id], onInput, autocapitalize: "off" });
  };
  const onSubmit = (event) => {
    event.preventDefault();
    search();
  };
  return form(
    { id: "search", autocomplete: "off", spellcheck: false, onSubmit },
    label({}, "Find", field("query", "a word, or lemma=vár NOUN Case=Acc")),
    label({}, "Change to", field("change", "optional: lemma=… VERB Case=Nom")),
    button({ id: "show", class: "primary" }, "Show ", kbd({}, "Enter")),
  );
}

function match(row, number) {
  const dir = directionOf([...row.before.split(" "), row.token.form, ...row.after.split(" ")]);
  return button(
    { onClick: () => perform(() => openMatch(row, number)), "aria-current": String(number === state.opened?.number) },
    div({ dir }, `${row.before} `, b({}, row.token.form), ` ${row.after}`),
    small({}, labelsLine(row.token, row.proposal, del)),
    row.proposal && small({}, ins({}, "→", labelsLine(row.proposal, row.token, mark))),
  );
}

function results({ asked, count, start, rows, warnings = [] }) {
  const size = state.settings.pageSize;
  const pager = (id, name, to) => button({ id, disabled: to < 0 || to >= count, onClick: () => turnPage(to) }, name);
  const isOld = asked && isStale();
  return [
    !isOld && warnings.map((text) => p({ class: "warning", role: "status" }, text)),
    div(
      { class: "buttons" },
      span({ id: "found", role: "status" }, counted(count, asked ? "token" : "likely error")),
      count > size && [
        pager("earlier", "Previous", start - size),
        `${start + 1} to ${start + rows.length}`,
        pager("later", "Next", start + size),
      ],
      isOld && span({ class: "warning" }, "The fields have changed; choose Show to see what they find."),
      asked?.change &&
        count > 0 &&
        !isOld &&
        button(
          { id: "change-all", class: "primary", onClick: () => perform(changeAll) },
          `Change ${counted(count, "token")}`,
        ),
    ),
    ol(
      { id: "matches", class: isOld ? "stale" : "" },
      rows.map((row, number) => li({}, match(row, number))),
    ),
  ];
}

export function corpusSection() {
  return section(
    { id: "corpus", class: "columns" },
    div({}, searchForm(), state.list && results(state.list)),
    aside(
      {},
      div(
        { class: "buttons" },
        button({ id: "suspects", onClick: findSuspects }, "Likely errors"),
        button({ id: "get-corpus", onClick: () => download("page/corpus", "corpus.conllu") }, "Download the corpus"),
        button({ id: "get-model", onClick: () => download("page/model", "model.zip") }, "Download the model"),
      ),
      progressPlot(),
    ),
  );
}
