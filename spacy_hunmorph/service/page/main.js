import { byId, call, inTurn } from "./api.js";
import { startReview } from "./review.js";
import { startTagging } from "./tagging.js";

function show(mode) {
  for (const name of ["review", "tagging"]) {
    byId(name).hidden = name !== mode;
    byId(`show-${name}`).ariaPressed = name === mode;
  }
  if (mode === "tagging") byId("text").focus();
  else document.activeElement.blur();
}

inTurn(async () => {
  const settings = await call("page/settings");
  byId("dictionary").textContent = settings.dictionary ?? "no dictionary";
  byId("modes").hidden = !settings.review;
  byId("show-review").onclick = () => show("review");
  byId("show-tagging").onclick = () => show("tagging");
  show(settings.review ? "review" : "tagging");
  startTagging(settings);
  if (settings.review) await startReview(settings);
});
