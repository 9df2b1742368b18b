// A menu for each feature of a tag, and a warning for what the corpus has never had.

import { byId } from "./api.js";
import { element } from "./words.js";

const pairsOf = (feats) => (feats ?? "").split("|").filter(Boolean);
const sorted = (pairs) => pairs.toSorted((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1)).join("|");
const alike = ({ upos, feats }, tags) => tags.find((tag) => tag[0] === upos && (tag[2] ?? "") === sorted(pairsOf(feats)));

export function warningFor(tag, tags) {
  if (!tag.upos || !tags.length || alike(tag, tags)) return "";
  const known = new Set(tags.flatMap(([upos, , feats]) => (upos === tag.upos ? pairsOf(feats) : [])));
  const unknown = pairsOf(tag.feats).filter((pair) => !known.has(pair));
  return `The corpus has never had ${tag.upos} with ${unknown.join(" or ") || "just these features"}.`;
}

export function drawFeatures(tag, settings, onChange) {
  const values = new Map(pairsOf(tag.feats).map((pair) => pair.split("=")));
  const choices = new Map();
  const known = settings.tags.flatMap(([upos, , feats]) => (upos === tag.upos ? pairsOf(feats) : []));
  for (const [name, value] of [...known, ...pairsOf(tag.feats)].map((pair) => pair.split("="))) {
    choices.set(name, (choices.get(name) ?? new Set([""])).add(value));
  }
  function menu(name, options, value, onchange) {
    const select = element("select", { name, onchange }, ...options.map((text) => element("option", {}, text)));
    return element("label", {}, name, Object.assign(select, { value }));
  }
  function changed(upos) {
    const feats = sorted([...values].filter(([, value]) => value).map((pair) => pair.join("=")));
    const next = { upos, xpos: alike({ upos, feats }, settings.tags)?.[1] ?? null, feats }; // the XPOS must follow
    onChange(next);
    return next;
  }
  function changeCategory({ target }) {
    drawFeatures(changed(target.value || null), settings, onChange);
    byId("features").querySelector("select").focus();
  }
  const changeFeature = ({ target }) => (values.set(target.name, target.value), changed(tag.upos));
  const menus = [...choices.keys()].sort().map((name) => {
    return menu(name, [...choices.get(name)].sort(), values.get(name) ?? "", changeFeature);
  });
  byId("features").replaceChildren(menu("UPOS", ["", ...settings.universalTags], tag.upos ?? "", changeCategory), ...menus);
}
