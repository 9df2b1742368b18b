// Holds the one state of the page. Every change goes through `update`, which draws the page again at once.

export const state = {
  settings: null,
  mode: "review", // or "corpus", or "tagging"
  message: "", // of what went wrong
  note: "", // of what was done
  waiting: 0, // for this many replies
  isLocked: false, // while a step that replaces the screen is on its way
  analyses: new Map(), // by word

  screen: null, // as the service last gave it: the sentence, the progress, and the steps to undo and redo
  at: 0, // the chosen word
  pending: [], // labels that are on their way, each with its `id`, its word's place, and what to show meanwhile
  retagged: [], // the places of the words that the last step changed by the way
  editor: null,
  prompt: null, // for cutting a token
  menus: {}, // by UPOS and feature, the values that the corpus has

  query: "",
  change: "",
  list: null, // the matches of a search, or the likely errors
  opened: null, // the number of the row that was last opened, and how far the list was scrolled then

  text: "",
  tagged: [], // paragraphs of sentences of words
  inspected: null, // one of those words
};

let draw = () => {};

export function drawWith(drawPage) {
  draw = drawPage;
}

export function update(changes) {
  Object.assign(state, changes);
  draw();
}

export const sentence = () => state.screen?.sentence;
export const textAround = () => sentence().around.join(" ");
export const chosenWord = () => sentence()?.words[state.at];
