// How far the review has come, and how its correction rate has moved.

import { byId } from "./api.js";

export function showProgress({ done, total, tokens, rates }) {
  const number = (value) => value.toLocaleString("en");
  const percent = (rate) => `${(100 * rate).toFixed(1)}%`;
  Object.assign(byId("bar"), { max: total || 1, value: done });
  byId("count").textContent = `${number(done)} of ${number(total)} sentences, ${number(tokens)} tokens`;
  const start = rates.length > 1 ? `, from ${percent(rates[0])} at the start` : "";
  byId("rate").textContent = rates.length ? `${percent(rates.at(-1))} of tokens corrected${start}` : "";
  const top = Math.max(0.01, ...rates);
  const points = rates.map((rate, at) => `${(100 * at) / (rates.length - 1)},${24 * (1 - rate / top)}`);
  for (const line of document.querySelectorAll(".chart polyline")) {
    line.setAttribute("points", rates.length < 2 ? "" : points.join(" "));
  }
  for (const id of ["chart", "plot"]) byId(id).toggleAttribute("hidden", rates.length < 2);
  [byId("plot-top").textContent, byId("plot-end").textContent] = [percent(top), `${number(tokens)} tokens reviewed`];
}
