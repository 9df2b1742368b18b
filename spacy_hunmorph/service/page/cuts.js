// A sentence's cuts: for each token its form, its words, and whether a space follows.

export const wordsOf = (cuts) => cuts.flatMap(([, words]) => words);

// The token that holds a word, and the number of its first word.
export function tokenAt(cuts, word) {
  let first = 0;
  const index = cuts.findIndex(([, words]) => word < first + words.length || ((first += words.length), false));
  return { index, first };
}

export function splitToken([form, , hasSpace], pieces) {
  let at = 0;
  const tokens = pieces.map((piece) => {
    if (!form.startsWith(piece, at)) throw new Error("The text cannot change; put in only spaces.");
    at += piece.length;
    const isSpaced = at < form.length ? form[at] === " " : hasSpace;
    at += isSpaced;
    return [piece, [piece], isSpaced];
  });
  if (at < form.length) throw new Error("The text cannot change; put in only spaces.");
  return tokens;
}

export function joinedTokens([left, , isSpaced], right) {
  if (!right) throw new Error("This is the last token; N joins the next sentence.");
  const form = left + (isSpaced ? " " : "") + right[0];
  return [[form, [form], right[2]]];
}

export function multiword([form, , hasSpace], words) {
  if (words.length < 2 && words[0] !== form) throw new Error("A multiword token has two words or more.");
  if (words.length > 1 && form.includes(" ")) throw new Error("A multiword token cannot hold a space.");
  return [[form, words, hasSpace]];
}
