// Draws how far the review has come, and how its share of corrections has moved.

import { counted, percent, tags } from "./dom.js";
import { state } from "./state.js";

const { div, figcaption, figure, polyline, progress, small, span, svg } = tags;
const rateOf = (run) => run.corrected / run.tokens;
const topOf = (runs) => Math.max(0.01, ...runs.map(rateOf));

// Each run of sentences is a level line, as wide as its share of the tokens.
function chart({ runs, tokens }, id) {
  let reached = 0;
  const points = runs.flatMap((run) => {
    reached += run.tokens;
    return [reached - run.tokens, reached].map((x) => `${(100 * x) / tokens},${24 * (1 - rateOf(run) / topOf(runs))}`);
  });
  const properties = {
    viewBox: "0 -1 100 25.2",
    preserveAspectRatio: "none",
    role: "img",
    "aria-label": "Share of corrections",
  };
  return svg({ id, class: "chart", ...properties }, polyline({ points: points.join(" ") }));
}

export function progressLine() {
  const { done, total, tokens, corrected, runs } = state.screen.progress;
  const last = runs.at(-1);
  const lately = runs.length > 1 ? `; ${percent(rateOf(last))} in the last ${counted(last.sentences, "sentence")}` : "";
  const rate = `${counted(corrected, "correction")} in ${counted(tokens, "token")}, or ${percent(corrected / tokens)}${lately}`;
  return div(
    { id: "progress" },
    div(
      {},
      progress({ max: total || 1, value: done, "aria-label": "Sentences done" }),
      span({ id: "count" }, `${done.toLocaleString("en")} of ${counted(total, "sentence")}`),
    ),
    div({}, runs.length > 1 && chart(state.screen.progress, "chart"), span({ id: "rate" }, tokens > 0 && rate)),
  );
}

export function progressPlot() {
  const { tokens, runs } = state.screen.progress;
  if (runs.length < 2) return null;
  return figure(
    { id: "plot" },
    figcaption({}, "The share of tokens that were corrected. Where it levels off, more of this text teaches little."),
    small({}, percent(topOf(runs))),
    chart(state.screen.progress),
    small({}, span({}, "0"), span({}, `${counted(tokens, "token")} reviewed`)),
  );
}
