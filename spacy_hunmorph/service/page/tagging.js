// The page for pasted text.

import { byId, call, inTurn, say } from "./api.js";
import { card, element, showWord } from "./words.js";

export function startTagging(settings) {
  const choose = (token) => (event) => {
    byId("tagged").querySelector("[aria-current]")?.removeAttribute("aria-current");
    event.currentTarget.ariaCurrent = true;
    showWord(byId("tagged-word"), token, settings);
  };
  const row = (tokens) =>
    element("div", { className: "sentence", dir: "auto" }, ...tokens.map((token) => card(token, choose(token))));
  const tag = () =>
    inTurn(async () => {
      say("");
      const { sentences } = await call("tag", { text: byId("text").value });
      byId("tagged").replaceChildren(...sentences.map(row));
      byId("tagged-word").replaceChildren();
      byId("tagged").querySelector(".word")?.click();
    });
  byId("tag").onclick = tag;
  byId("text").onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) tag();
  };
}
