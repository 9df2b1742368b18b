// Turns keys into actions, and keeps stray keys and clicks from acting on what nobody has seen.

import { ACTIONS, act, perform, pick } from "./actions.js";
import { applyEditor, applyPrompt } from "./editing.js";
import { sentence, state, update } from "./state.js";

const PAUSE_MS = 700; // in typing, after which a key is meant for the new screen
let ignoredAt = -Infinity;

// On a keyboard with other letters, or with digits under Shift, a key goes by its place.
function nameOf({ key, code }) {
  if (/^[a-z1-9]$/i.test(key)) return key.toUpperCase();
  const isOther = /^(\p{L}\p{M}*|\p{M})+$/u.test(key) && !/^[A-Za-z]+$/.test(key);
  const [, letter, digit] = code.match(/^(?:Key(.)|Digit(.))$/) ?? [];
  return digit ?? (isOther || key === "Process" ? letter : undefined) ?? key;
}

function actionFor(event) {
  const name = nameOf(event);
  if (event.ctrlKey || event.metaKey) {
    const action = { Z: event.shiftKey ? ACTIONS.redo : ACTIONS.undo, Y: ACTIONS.redo }[name];
    return action && (() => act(action));
  }
  if (name === "Enter" && (state.editor || state.prompt)) return state.editor ? applyEditor : applyPrompt;
  if (name === "Escape" && state.mode === "review") return () => update({ editor: null, prompt: null, message: "" });
  const action = Object.values(ACTIONS).find((own) => own.key === name);
  if (state.mode === "review" && sentence() && /^[1-9]$/.test(name)) return () => perform(() => pick(name - 1));
  return action && (action.isEverywhere || state.mode === "review") && (() => act(action));
}

function onKey(event) {
  const isTyped = event.target.matches("input, textarea, select") && event.key !== "Escape";
  const isButtons = event.target.matches("button") && ["Enter", " "].includes(event.key);
  if (isTyped || isButtons || event.altKey || !state.screen) return;
  const run = actionFor(event);
  if (run) event.preventDefault();
  // The rest of a word that was begun while the page waited is no list of commands.
  const isInWord = event.timeStamp - ignoredAt < PAUSE_MS;
  if (state.isLocked || isInWord) {
    const isLetter = /^\p{L}$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
    if (isInWord || isLetter) ignoredAt = event.timeStamp;
    if (run) update({ note: "The page was waiting for the service, so it ignored a key." });
  } else if (run && (!event.repeat || event.key.startsWith("Arrow"))) run();
}

export function listen() {
  document.addEventListener("keydown", onKey);
  // A click leaves the keys where they were, so that Enter does not press the same button again.
  document.addEventListener(
    "mousedown",
    (event) => event.target.closest("button, [role=option]") && event.preventDefault(),
  );
  // The second click of a double click would land on whatever has taken the first one's place.
  const stopSecond = (event) => {
    if (event.detail < 2 || !event.target.closest("button:not(#left, #right, #doubtful), [role=option]")) return;
    event.stopPropagation();
    event.preventDefault();
  };
  document.addEventListener("click", stopSecond, true);
}
