// Draws what the page has to explain, each with a button for the next step.

import { perform } from "./actions.js";
import { counted, tags } from "./dom.js";
import { openMatch, preview } from "./searching.js";
import { sentence, state } from "./state.js";
import { step } from "./steps.js";

const { bdi, button, div, span } = tags;
const offer = (name, run) => button({ onClick: () => perform(run) }, name);
const notice = (kind, text, ...buttons) => div({ class: `notice tools ${kind}` }, span({}, text), buttons);

// Lists the saved sentences with edits, other than the one that is open.
export function unsavedEdits() {
  const others = state.screen.unsaved.filter((own) => state.mode !== "review" || own.sentence !== sentence()?.key);
  const open = (own) => offer(`Sentence ${own.name}`, () => openMatch(own));
  return others.length > 0 && div({ id: "unsaved", class: "tools" }, "Edited, but not saved again:", others.map(open));
}

export function outvotedCorrections() {
  return state.screen.outvoted.map((own) => {
    const cause = `”: they have the old labels on ${counted(own.rivals, "token")}.`;
    const text = ["Earlier sentences outvote your correction of “", bdi({}, own.form), cause];
    return notice(
      "outvoted",
      text,
      offer("Change them too…", () => preview(own)),
    );
  });
}

export function leftOutSentences() {
  const { learned, discarded, repeated } = state.screen.progress.leftOut;
  const line = (kind, count, cause, name) =>
    count > 0 &&
    notice(
      kind,
      `${counted(count, "sentence")} ${count === 1 ? "is" : "are"} left out ${cause}.`,
      name && offer(name, () => step(`sentence/offer_${kind}`)),
    );
  return div(
    { id: "left-out" },
    line("learned", learned, "as already learned by the model", "Offer anyway"),
    line("discarded", discarded, "as discarded", "Bring back"),
    line("repeated", repeated, "as a repeat, since each text is reviewed once"),
  );
}
