import { byId, call, inTurn } from "./api.js";
import { refreshCorpus, startCorpus } from "./corpus.js";
import { openSaved, startReview } from "./review.js";
import { startTagging } from "./tagging.js";

function show(mode) {
  for (const name of ["review", "corpus", "tagging"]) {
    byId(name).hidden = name !== mode;
    byId(`show-${name}`).ariaPressed = name === mode;
  }
  if (mode === "tagging") byId("text").focus();
  else if (mode === "corpus") refreshCorpus();
  else document.activeElement.blur();
}

inTurn(async () => {
  const settings = await call("page/settings");
  byId("model").textContent = `${settings.model}, with ${settings.dictionary ?? "no dictionary"}`;
  byId("modes").hidden = !settings.review;
  for (const mode of ["review", "corpus", "tagging"]) byId(`show-${mode}`).onclick = () => show(mode);
  show(settings.review ? "review" : "tagging");
  startTagging(settings);
  if (!settings.review) return;
  startCorpus((match, onSaved) => {
    show("review");
    openSaved(match, (isSaved) => (isSaved && onSaved()) || show("corpus"));
  });
  await startReview(settings);
});
