// Draws words. Users' text only ever becomes text nodes.

import { call } from "./api.js";

export const DOUBTFUL = 0.9;

export function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

export const tagText = ({ upos, xpos, feats }) => [upos, xpos, feats].filter(Boolean).join(" ");

export const byProbability = (alternatives) => alternatives.toSorted((a, b) => b.probability - a.probability);

// Values mostly speak for themselves, and the panel has the whole tag.
function brief(feats) {
  const value = ([name, own]) => (own === "Yes" ? name : own + (name.match(/\[.*/) ?? ""));
  return feats.split("|").filter(Boolean).map((feature) => value(feature.split("="))).join(" ");
}

export function card(token, onclick) {
  const line = (className, text) => element("span", { className }, text ?? "");
  return element(
    "button",
    { className: token.confidence < DOUBTFUL ? "word doubtful" : "word", onclick },
    line("form", token.form),
    line("lemma", token.lemma),
    line("upos", token.upos || token.xpos || "?"),
    Object.assign(line("feats", brief(token.feats ?? "")), { title: token.feats ?? "" }),
  );
}

const analyses = new Map();

export function analysesOf(word, settings) {
  if (!settings.dictionary) return Promise.resolve([]);
  if (!analyses.has(word)) {
    const asked = call("analyze", { words: [word] }).then((reply) => reply.words[0].analyses);
    analyses.set(word, asked.catch(() => (analyses.delete(word), [])));
  }
  return analyses.get(word);
}

export function showWord(place, token, settings, pick) {
  const row = (other, at) =>
    element(
      "button",
      { onclick: () => pick(at), disabled: !pick },
      element("kbd", {}, `${at + 1}`),
      element("span", {}, element("b", {}, other.lemma ?? ""), element("small", {}, tagText(other))),
      `${(100 * other.probability).toFixed(1)}%`,
    );
  const alternatives = byProbability(token.alternatives).map((other, at) => element("li", {}, row(other, at)));
  const list = element("ul", { className: "analyses" });
  place.replaceChildren(element("h2", {}, token.form), element("small", {}, tagText(token)), element("ol", {}, ...alternatives));
  if (!settings.dictionary) return;
  place.append(element("h3", {}, `Analyses in ${settings.dictionary}`), list);
  analysesOf(token.form, settings).then((found) => {
    const rows = found.map(({ segments, text }) => element("li", {}, segments.join(" + "), element("small", {}, text)));
    list.append(...(rows.length ? rows : [element("li", {}, "None")]));
  });
}
