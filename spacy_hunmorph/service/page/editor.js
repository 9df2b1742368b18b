// Draws the forms in which a word's labels, or its cuts, are typed.

import { tags } from "./dom.js";
import {
  applyEditor,
  applyPrompt,
  chooseInMenu,
  chooseOption,
  chosenOption,
  fittingFeatures,
  setField,
  shownEditor,
  typeLemma,
  typeTag,
} from "./editing.js";
import { chosenWord, state, update } from "./state.js";
import { analysesOf } from "./words.js";

const { bdi, button, div, form, input, kbd, label, li, option, p, select, ul } = tags;
const MOST_LEMMAS = 6;
const close = () => update({ editor: null, prompt: null, message: "" });
const AS_TYPED = { autocomplete: "off", autocapitalize: "off", spellcheck: false };

function frame(id, apply, keys, ...fields) {
  const onKeyDown = (event) => {
    const isButton = event.target.matches("button");
    const act = { Escape: close, ...(isButton ? {} : { Enter: apply }), ...(event.target.matches("input") && keys) }[
      event.key
    ];
    event.stopPropagation();
    if (!act || event.isComposing) return;
    event.preventDefault();
    if (!event.repeat || event.key !== "Enter") act();
  };
  return form(
    { id, class: "editing", onKeyDown, onSubmit: (event) => event.preventDefault() },
    ...fields,
    div(
      { class: "buttons" },
      button({ id: "set", type: "button", class: "primary", onClick: () => apply() }, "Set ", kbd({}, "Enter")),
      button({ id: "close", type: "button", onClick: close }, "Close ", kbd({}, "Esc")),
    ),
  );
}

function lemmas() {
  const word = chosenWord();
  const analysed = (analysesOf(word.form) ?? []).flatMap(({ stem, root }) => [stem, root]);
  return [...new Set([...word.alternatives.map((other) => other.lemma), ...analysed, word.form])]
    .filter(Boolean)
    .slice(0, MOST_LEMMAS);
}

// Returns the rows under the field that was last in use, which of them is chosen, and how to choose one.
function completions({ field, lemma, options, chosen, isRead }) {
  if (field === "lemma") return [lemmas(), lemmas().indexOf(lemma), (at) => typeLemma(lemmas()[at])];
  const rows = field === "tag" ? options.map((own) => own.text) : [];
  return [rows, isRead ? chosen : -1, (at) => (isRead ? chooseOption(at) : typeTag(rows[at]))];
}

function menus(editor) {
  const values = Object.fromEntries(fittingFeatures(editor));
  const known = state.menus[editor.upos] ?? {};
  const menu = (name, choices, value, choose) =>
    label(
      { key: name },
      name,
      select(
        { name, value, onChange: (event) => choose(event.target.value) },
        [...new Set(["", ...choices, value])].map((text) => option({ key: text, value: text }, text)),
      ),
    );
  const feature = (name) =>
    menu(name, known[name] ?? [], values[name] ?? "", (value) =>
      chooseInMenu({ features: { ...values, [name]: value }, firstUpos: editor.upos }),
    );
  return div(
    { id: "features" },
    menu("UPOS", state.settings.upos, editor.upos, (upos) => chooseInMenu({ upos })),
    Object.keys({ ...known, ...values })
      .sort()
      .map(feature),
  );
}

export function editorForm() {
  const editor = shownEditor();
  const [rows, chosen, choose] = completions(editor);
  const move = (by) => rows.length && choose((Math.max(chosen, by < 0 ? 0 : -1) + by + rows.length) % rows.length);
  const row = (text, at) => {
    const onClick = () => {
      choose(at);
      if (editor.field === "tag") applyEditor();
    };
    return li({ role: "option", "aria-selected": String(at === chosen), onClick }, bdi({}, text));
  };
  const field = (name, id, type) =>
    input({
      id,
      role: "combobox",
      "aria-controls": "completions",
      dir: name === "lemma" ? "auto" : "ltr",
      value: editor[name],
      onFocus: () => state.editor.field !== name && setField(name),
      onInput: (event) => type(event.target.value),
      ...AS_TYPED,
    });
  const isSpaced = /\S\s+\S/.test(state.editor.lemma ?? "") && !chosenWord().form.includes(" ");
  const warning = editor.error || chosenOption()?.warning || (isSpaced && "The lemma holds a space.");
  return frame(
    "editor",
    applyEditor,
    { ArrowDown: () => move(1), ArrowUp: () => move(-1) },
    label({}, "Lemma", field("lemma", "lemma", typeLemma)),
    label({}, "Tag, as NOUN Case=Acc or as noun acc", field("tag", "labels", typeTag)),
    p({ id: "warning", role: "status" }, warning),
    ul({ id: "completions", role: "listbox" }, rows.map(row)),
    menus(editor),
    editor.field === "menus" && p({ id: "result" }, chosenOption()?.text),
  );
}

export function promptForm(prompt) {
  const onInput = (event) => update({ prompt: { ...prompt, text: event.target.value } });
  const field = input({ id: "pieces", dir: "auto", value: prompt.text, onInput, ...AS_TYPED });
  const letters = [...new Intl.Segmenter().segment(prompt.text)];
  // For the mouse alone: a click between two letters puts a space there, or takes it away.
  const gap = ({ segment, index }, at) => {
    if (segment === " ") return null;
    const [head, tail] = [prompt.text.slice(0, index), prompt.text.slice(index)];
    const isCut = head.endsWith(" ");
    const onClick = () => update({ prompt: { ...prompt, text: `${isCut ? head.trimEnd() : `${head} `}${tail}` } });
    const properties = {
      type: "button",
      tabIndex: -1,
      "aria-label": `Cut before ${segment}`,
      "aria-pressed": String(isCut),
    };
    return [at > 0 && button({ ...properties, onClick }, "|"), segment];
  };
  return frame(
    "cutter",
    applyPrompt,
    {},
    label({}, prompt.label, field),
    div({ id: "gaps", dir: "auto" }, letters.map(gap)),
  );
}
