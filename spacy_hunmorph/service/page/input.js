// Turns keys into actions, and keeps stray keys and clicks from acting on what nobody has seen.

import { ACTIONS, act, pick, sayIgnored } from "./actions.js";
import { focus } from "./dom.js";
import { applyEditor, applyPrompt } from "./editing.js";
import { sentence, state, update } from "./state.js";

const PAUSE_MS = 700; // in typing, after which a key is meant for the new screen
const DOUBLE_CLICK_MS = 300;
let ignoredAt = -Infinity;
let clickedAt = -Infinity;
let typedIn = null;

const formAction = (run) => ({ run, keepsForms: true, isEverywhere: true });

// On a keyboard with other letters, or with digits under Shift, a key goes by its place.
function nameOf({ key, code }) {
  if (/^[a-z1-9]$/i.test(key)) return key.toUpperCase();
  const isOther = /^(\p{L}\p{M}*|\p{M})+$/u.test(key) && !/^[A-Za-z]+$/.test(key);
  const [, letter, digit] = code.match(/^(?:Key(.)|Digit(.))$/) ?? [];
  return digit ?? (isOther || key === "Process" ? letter : undefined) ?? key;
}

function actionFor(event) {
  const name = nameOf(event);
  if (event.ctrlKey || event.metaKey) return { Z: event.shiftKey ? ACTIONS.redo : ACTIONS.undo, Y: ACTIONS.redo }[name];
  const isReview = state.mode === "review";
  if (name === "Enter" && (state.editor || state.prompt)) return formAction(state.editor ? applyEditor : applyPrompt);
  if (name === "Escape" && isReview) {
    const isClear = !state.editor && !state.prompt && !state.message;
    const clear = () => update({ editor: null, prompt: null, message: "" });
    return isClear && sentence()?.saved ? ACTIONS.back : formAction(clear);
  }
  if (isReview && /^[1-9]$/.test(name)) return { run: () => pick(name - 1) };
  return Object.values(ACTIONS).find((action) => action.key === name && (action.isEverywhere || isReview));
}

// A search field that nobody has typed in since it got the focus has nothing of its own to undo.
function isForField({ target, key, ctrlKey, metaKey }) {
  const isShortcut = (ctrlKey || metaKey) && target.matches("#search input") && target !== typedIn;
  return target.matches("input, textarea, select") && key !== "Escape" && !isShortcut;
}

function onKey(event) {
  const isButtons = event.target.matches("button") && ["Enter", " "].includes(event.key);
  if (isForField(event) || isButtons || event.altKey || !state.screen) return;
  const action = actionFor(event);
  if (action) event.preventDefault();
  // The rest of a word that was meant for a field which never opened is no list of commands.
  if (event.timeStamp - ignoredAt < PAUSE_MS || (state.isLocked && action?.opensField)) {
    ignoredAt = event.timeStamp;
    sayIgnored();
  } else if (action) {
    if (!event.repeat || event.key.startsWith("Arrow")) act(action);
  } else if (/^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey) {
    if (state.mode === "corpus")
      focus("#query"); // the letter begins the next search
    else update({ note: `The key ${event.key} does nothing here. Each button shows its own.` });
  }
}

// The second click of a double click would land on whatever has taken the first one's place.
function stopSecondClick(event) {
  const isQuick = event.timeStamp - clickedAt < DOUBLE_CLICK_MS;
  clickedAt = event.timeStamp;
  if (event.detail < 2 || !event.target.closest("button:not(#left, #right, #doubtful), [role=option]")) return;
  if (!isQuick && event.target.closest("#history")) return; // a browser counts steady clicks as one series
  event.stopPropagation();
  event.preventDefault();
}

export function listen() {
  document.addEventListener("keydown", onKey);
  document.addEventListener("click", stopSecondClick, true);
  for (const type of ["input", "focusin"])
    document.addEventListener(type, ({ target }) => {
      typedIn = type === "input" ? target : null;
    });
  // A click leaves the keys where they were, so that Enter does not press the same button again.
  document.addEventListener(
    "mousedown",
    (event) => event.target.closest("button, [role=option]") && event.preventDefault(),
  );
}
