// Draws words.

import { call } from "./api.js";
import { isolated } from "./direction.js";
import { percent, tags } from "./dom.js";
import { state, update } from "./state.js";

const { b, bdi, button, div, em, h2, h3, kbd, li, ol, small, span, ul } = tags;
const DOUBTFUL = 0.9;

export const isUntagged = (word) => !word.upos && !word.xpos && !word.isUnread;
export const isDoubtful = (word) => isUntagged(word) || (!word.isSettled && word.confidence < DOUBTFUL);
export const tagText = ({ upos, xpos, feats }) => [upos, xpos, feats].filter(Boolean).join(" ");
export const labelsOf = ({ form, lemma, upos, xpos, feats }) => ({ form, lemma, upos, xpos, feats });
export const alternativesOf = (word) => word.alternatives.toSorted((one, other) => other.probability - one.probability);

// Values mostly speak for themselves, and the panel has the whole tag.
function brief(feats) {
  const value = ([name, own]) => (own === "Yes" ? name : own + (name.match(/\[.*/) ?? ""));
  return feats
    ? feats
        .split("|")
        .map((feature) => value(feature.split("=")))
        .join(" ")
    : "";
}

export function card(word, marks, properties) {
  const classes = { word: true, doubtful: isDoubtful(word), listed: word.isListed, ...marks };
  const line = (name, text) => span({ class: name }, isolated(text ?? ""));
  return button(
    {
      class: Object.keys(classes)
        .filter((name) => classes[name])
        .join(" "),
      ...properties,
    },
    word.tokenWords?.length > 1 && line("token", word.token),
    line("form", word.form),
    line("lemma", word.lemma),
    line("upos", word.upos || word.xpos || (word.isUnread ? "…" : "?")),
    line("feats", brief(word.feats)),
  );
}

export const heading = (word) =>
  div(
    { class: "heading" },
    h2({}, bdi({}, word.form)),
    small({}, tagText(word) || word.tag, word.isListed && b({ class: "source" }, " From the lexicon")),
  );

export function alternatives(word, pick) {
  const isPresent = (other) => (other.lemma ?? "") === (word.lemma ?? "") && tagText(other) === tagText(word);
  const row = (other, at) =>
    button(
      { onClick: () => pick(at), disabled: !pick, class: isPresent(other) ? "present" : "" },
      kbd({}, at + 1),
      span({}, b({}, bdi({}, other.lemma ?? "")), isPresent(other) && em({}, " ✓ now"), small({}, tagText(other))),
      percent(other.probability),
    );
  return ol(
    {},
    alternativesOf(word).map((other, at) => li({}, row(other, at))),
  );
}

const asked = new Set();

// Returns undefined until the analyses have come, and then the page is drawn again.
export function analysesOf(form) {
  if (state.settings.dictionary && !asked.has(form)) {
    asked.add(form);
    const keep = (reply) => update({ analyses: state.analyses.set(form, reply.words[0].analyses) });
    call("analyze", { words: [form] }).then(keep, () => asked.delete(form));
  }
  return state.analyses.get(form);
}

export function analyses(word) {
  const found = analysesOf(word.form);
  const row = ({ segments, text }) => li({}, bdi({}, segments.join(" + ")), small({}, text));
  const list = found && ul({ class: "analyses" }, found.length ? found.map(row) : li({}, "None"));
  return found && div({}, h3({}, `Analyses in ${state.settings.dictionary}`), list);
}
