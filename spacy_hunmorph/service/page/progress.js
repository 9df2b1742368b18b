// Draws how far the review has come, and how its share of corrections has moved.

import { counted, percent, tags } from "./dom.js";
import { state } from "./state.js";

const { div, figcaption, figure, polyline, progress, small, span, svg } = tags;
const topOf = (rates) => Math.max(0.01, ...rates);

function chart(rates, id) {
  const points = rates.map((rate, at) => `${(100 * at) / (rates.length - 1)},${24 * (1 - rate / topOf(rates))}`);
  const properties = {
    viewBox: "-1 -2 102 28",
    preserveAspectRatio: "none",
    role: "img",
    "aria-label": "Share of corrections",
  };
  return svg({ id, class: "chart", ...properties }, polyline({ points: points.join(" ") }));
}

export function progressLine() {
  const { done, total, tokens, corrected, rates, last } = state.screen.progress;
  const lately = rates.length > 1 ? `; ${percent(rates.at(-1))} in the last ${counted(last, "sentence")}` : "";
  const rate = `${counted(corrected, "correction")} in ${counted(tokens, "token")}, or ${percent(corrected / tokens)}${lately}`;
  return div(
    { id: "progress" },
    div(
      {},
      progress({ max: total || 1, value: done, "aria-label": "Sentences done" }),
      span({ id: "count" }, `${done.toLocaleString("en")} of ${counted(total, "sentence")}`),
    ),
    div({}, rates.length > 1 && chart(rates, "chart"), span({ id: "rate" }, tokens > 0 && rate)),
  );
}

export function progressPlot() {
  const { tokens, rates } = state.screen.progress;
  if (rates.length < 2) return null;
  return figure(
    { id: "plot" },
    figcaption({}, "Corrections against tokens. Where it levels off, more of this text teaches little."),
    small({}, percent(topOf(rates))),
    chart(rates),
    small({}, span({}, "0"), span({}, `${counted(tokens, "token")} reviewed`)),
  );
}
