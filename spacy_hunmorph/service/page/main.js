// Draws the whole page from the state, and starts it.

import { control } from "./actions.js";
import { busyWith, call } from "./api.js";
import { corpusSection } from "./corpus.js";
import { focus, tags } from "./dom.js";
import { listen } from "./input.js";
import { outvotedCorrections, unsavedEdits } from "./notices.js";
import { reviewSection } from "./review.js";
import { keepInView } from "./scrolling.js";
import { remember, restore } from "./searching.js";
import { drawWith, state, update } from "./state.js";
import { look, stayPresent } from "./steps.js";
import { taggingSection } from "./tagging.js";
import { render } from "./vendor/preact.js";

const { button, div, h1, header, main, nav, span } = tags;
const SECTIONS = { review: reviewSection, corpus: corpusSection, tagging: taggingSection };

function page() {
  const { settings, screen, mode, message, note } = state;
  const tab = (name) => control(`show-${name}`, { "aria-pressed": String(name === mode) });
  return [
    header(
      {},
      h1({}, "hunmorph"),
      screen && nav({ id: "modes" }, Object.keys(SECTIONS).map(tab)),
      settings && span({ id: "model" }, `${settings.model}, with ${settings.dictionary ?? "no dictionary"}`),
    ),
    div(
      { id: "message", role: "alert", hidden: !message },
      span({}, message),
      button({ "aria-label": "Close the message", onClick: () => update({ message: "" }) }, "✕"),
    ),
    main(
      {},
      screen &&
        mode !== "tagging" &&
        div({ id: "history" }, control("undo"), control("redo"), span({ id: "note", role: "status" }, note)),
      screen && mode !== "tagging" && unsavedEdits(),
      screen && mode === "corpus" && outvotedCorrections(),
      (screen || mode === "tagging") && SECTIONS[mode](),
    ),
  ];
}

function draw() {
  render(page(), document.body);
  document.body.ariaBusy = String(state.waiting > 0);
  keepInView();
}

drawWith(draw);
listen();
busyWith(async () => {
  const settings = await call("page/settings");
  update({ settings, mode: settings.review ? "review" : "tagging" });
  if (!settings.review) return focus("#text");
  stayPresent();
  await look(sessionStorage.sentence);
  await restore();
  addEventListener("pagehide", remember);
});
