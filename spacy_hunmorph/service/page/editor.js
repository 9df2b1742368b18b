// The form in which a lemma and a tag are typed, with completion.

import { byId } from "./api.js";
import { drawFeatures, warningFor } from "./features.js";
import { analysesOf, element, tagText } from "./words.js";

const SHOWN = 8;
let onFeatureFocus;
byId("features").addEventListener("focusin", () => onFeatureFocus());

// "NOUN Case=Acc|Number=Sing N.Acc", in any order.
function parseTag(text, settings) {
  const parts = text.split(/\s+/).filter((part) => part && part !== "_");
  const upos = parts.find((part) => settings.universalTags.includes(part)) ?? null;
  const feats = parts.filter((part) => part.includes("="));
  const rest = parts.filter((part) => part !== upos && !feats.includes(part));
  return { upos, xpos: rest.join("") || null, feats: feats.join("|") };
}

// Those that hold every typed piece, an exact match first; and last the text itself, which may be new.
function completions(known, typed, keepCase) {
  const lower = typed.toLowerCase();
  const pieces = lower.split(/[\s|]+/);
  const holding = [...new Set(known)].filter((text) => pieces.every((piece) => text.toLowerCase().includes(piece)));
  const rank = (text) => (text === typed ? 0 : text.toLowerCase().startsWith(pieces[0]) ? 1 : 2);
  const best = holding.sort((a, b) => rank(a) - rank(b)).slice(0, SHOWN);
  return [...new Set(keepCase ? [typed, ...best] : [...best, typed])].filter(Boolean);
}

// Gives the new labels to `apply`, unless the form is cancelled.
export function openEditor(token, field, settings, apply) {
  const [form, list, lemma, labels] = ["editor", "completions", "lemma", "labels"].map(byId);
  const tags = new Map(token.alternatives.map((other) => [tagText(other), other]));
  let lemmas = token.alternatives.map((other) => other.lemma ?? token.form);
  let offered = [];
  let chosen = 0;
  let active;

  const tagOf = (text) => tags.get(text) ?? parseTag(text, settings);

  function showFeatures() {
    drawFeatures(tagOf(labels.value), settings, (tag) => {
      labels.value = tagText(tag);
      draw();
    });
  }
  function draw() {
    const option = (text, at) => {
      const onmousedown = (event) => (event.preventDefault(), (chosen = at), finish());
      const isNew = active === labels && !tags.has(text) && !settings.universalTags.includes(text);
      return element("li", { role: "option", ariaSelected: at === chosen, onmousedown }, isNew ? `${text} (new)` : text);
    };
    list.replaceChildren(...offered.map(option));
    const text = (active === labels && offered[chosen]) || labels.value;
    byId("warning").textContent = warningFor(tagOf(text), settings.tags);
  }
  function offer() {
    const known = active === lemma ? lemmas : [...tags.keys(), ...settings.universalTags];
    offered = completions(known.filter(Boolean), active.value.trim(), active === lemma);
    chosen = 0;
    draw();
  }
  function take() {
    if (active) active.value = offered[chosen] ?? active.value;
  }
  function finish() {
    take();
    closeEditor();
    const { upos, xpos, feats } = tagOf(labels.value);
    apply({ form: token.form, lemma: lemma.value.trim() || null, upos, xpos, feats: labels.value ? feats : null });
  }
  function step(by) {
    chosen = (chosen + by + offered.length) % offered.length || 0;
    draw();
  }
  const keys = {
    ArrowDown: () => step(1),
    ArrowUp: () => step(-1),
    Tab: () => (take(), (active === lemma ? labels : lemma).focus()),
    Enter: finish,
    Escape: closeEditor,
  };
  form.onkeydown = (event) => {
    event.stopPropagation();
    const isOurs = active || event.key === "Enter" || event.key === "Escape"; // a menu has its own arrows and Tab
    if (keys[event.key] && isOurs && !event.isComposing) {
      event.preventDefault();
      keys[event.key]();
    }
  };
  lemma.oninput = labels.oninput = offer;
  lemma.onfocus = labels.onfocus = ({ target }) => {
    active = target;
    target.select();
    offer();
  };
  labels.onblur = showFeatures;
  onFeatureFocus = () => {
    [active, offered] = [null, []];
    draw();
  };
  for (const [upos, xpos, feats] of settings.tags) tags.set(tagText({ upos, xpos, feats }), { upos, xpos, feats });
  [lemma.value, labels.value, form.hidden] = [token.lemma ?? "", tagText(token), false];
  showFeatures();
  (field === "features" ? byId("features").querySelector("select") : byId(field)).focus();

  analysesOf(token.form, settings).then((found) => {
    lemmas = [...lemmas, ...found.flatMap(({ stem, root }) => [stem, root])];
    if (document.activeElement === lemma && lemma.oninput === offer && chosen === 0) offer();
  });
}

export function closeEditor() {
  for (const form of ["editor", "cutter"].map(byId)) {
    if (form.contains(document.activeElement)) document.activeElement.blur();
    form.hidden = true;
  }
}

// Asks for one line of text.
export function openPrompt(label, text, apply) {
  const [form, input] = [byId("cutter"), byId("pieces")];
  [byId("pieces-label").textContent, input.value, form.hidden] = [label, text, false];
  form.onkeydown = (event) => {
    event.stopPropagation();
    if (!["Enter", "Escape"].includes(event.key) || event.isComposing) return;
    event.preventDefault();
    closeEditor();
    if (event.key === "Enter") apply(input.value.normalize().split(/\s+/).filter(Boolean));
  };
  input.focus();
}
