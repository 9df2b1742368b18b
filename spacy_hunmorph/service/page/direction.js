// Lays words out as Unicode's bidirectional algorithm lays out their text. The browser runs the algorithm.

import { tags } from "./dom.js";

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const hasLetter = (form) => /\p{L}/u.test(form);
const isRightToLeft = (form) => RIGHT_TO_LEFT.test(form);
const measured = new Map(); // runs, by their direction and their words
const MOST_MEASURED = 1000;

// Capitals are no evidence, since they may be a name in Latin letters.
function isMostlyRightToLeft(forms) {
  const voters = forms.filter((form) => hasLetter(form) && !/\p{Lu}/u.test(form));
  return 2 * voters.filter(isRightToLeft).length >= voters.length;
}

// Unicode goes by the first word alone, which would turn a Hebrew sentence that begins with "BBC".
export function directionOf(forms, context = "") {
  if (!forms.some(isRightToLeft)) return "ltr";
  const samples = [forms, [...forms, ...context.split(" ")]];
  return isRightToLeft(forms.find(hasLetter) ?? "") || samples.some(isMostlyRightToLeft) ? "rtl" : "ltr";
}

// Returns where the browser puts each word, in one line of text.
function positions(forms, dir) {
  const line = Object.assign(document.createElement("div"), { dir, className: "ruler" });
  const spans = forms.map((textContent) => Object.assign(document.createElement("span"), { textContent }));
  line.append(...spans.flatMap((span) => [span, " "]));
  document.documentElement.append(line);
  const found = spans.map((span) => span.getBoundingClientRect().x);
  line.remove();
  return found;
}

// Returns the places of the words in groups. A group of several reads against `dir`, as "Bank of America" in Hebrew.
function runsOf(forms, dir) {
  if (!forms.some(isRightToLeft)) return forms.map((_, at) => [at]);
  const key = [dir, ...forms].join("\t");
  if (!measured.has(key)) {
    const [x, runs] = [positions(forms, dir), []];
    for (const at of forms.keys()) {
      if (at && (dir === "rtl" ? x[at] > x[at - 1] : x[at] < x[at - 1])) runs.at(-1).push(at);
      else runs.push([at]);
    }
    if (measured.size >= MOST_MEASURED) measured.clear();
    measured.set(key, runs);
  }
  return measured.get(key);
}

const formsOf = (words) => words.map((word) => word.form);

// Returns the places of the words from left to right.
export function leftToRight(words, context) {
  const dir = directionOf(formsOf(words), context);
  const order = runsOf(formsOf(words), dir).flatMap((run) => run.toReversed());
  return dir === "rtl" ? order.reverse() : order;
}

// Draws a sentence, in which `draw` makes the word at each place.
export function laidOut(words, context, properties, draw) {
  const dir = directionOf(formsOf(words), context);
  const group = (run) =>
    run.length > 1 ? tags.div({ class: "run", dir: dir === "rtl" ? "ltr" : "rtl" }, run.map(draw)) : draw(run[0]);
  return tags.div({ class: "sentence", dir, ...properties }, runsOf(formsOf(words), dir).map(group));
}

// A word has its own direction. A bracket takes that of the words around it, and is mirrored with them.
export const isolated = (text) => tags.bdi({ class: hasLetter(text) ? "" : "neutral" }, text);
