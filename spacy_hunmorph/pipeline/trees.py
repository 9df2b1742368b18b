"""Gives each word of a sentence its head and relation, from a Doc that has one of each for a Token.

French "du" is one Token and two words. The parser attaches the Token, and UD's guidelines then place its words: in
"du pain", "de" takes the Token's relation, and "le" becomes the determiner of "pain".
"""

from collections.abc import Sequence

from spacy.tokens import Doc
from spacy.tokens import Token as DocToken

from purepos import Token

# The relation that a function word has, as a rule, to the word that it goes with.
_FUNCTIONS = {"ADP": "case", "DET": "det", "AUX": "aux", "CCONJ": "cc", "SCONJ": "mark", "PART": "advmod"}
_TO_VERB = {"PRON": "obj", "ADV": "advmod", "ADP": "mark", "PUNCT": "punct"}
_TO_OTHER = {"PRON": "nmod", "ADV": "advmod", "AUX": "cop", "PUNCT": "punct"}


def tree_of(doc: Doc, positions: Sequence[int], words: Sequence[Token]) -> list[tuple[str, str]]:
    """Returns HEAD and DEPREL for each word. `positions` has the place of each word's Token in the Doc."""
    members: dict[int, list[int]] = {}
    for number, position in enumerate(positions, 1):
        members.setdefault(position, []).append(number)
    # The word that stands for its Token is the first that is no function word, if there is one.
    ids = {at: min(own, key=lambda number: words[number - 1].upos in _FUNCTIONS) for at, own in members.items()}
    tree, root = list[tuple[str, str]](), None
    for position, numbers in members.items():
        token, main = doc[position], ids[position]
        head, relation = _head_of(token, ids), token.dep_ or "_"
        if relation == "_":
            tree += [("_", "_")] * len(numbers)
            continue
        if head == "0":  # several words have none where the parser has made whitespace the root
            head, relation, root = ("0", "root", str(main)) if root is None else (root, "dep", root)
        is_function = words[main - 1].upos in _FUNCTIONS and relation.partition(":")[0] in _FUNCTIONS.values()
        usual = _FUNCTIONS | (_TO_VERB if words[main - 1].upos == "VERB" else {} if is_function else _TO_OTHER)
        for number in numbers:
            inner = head if is_function else str(main), usual.get(words[number - 1].upos or "", "dep")
            tree.append((head, relation) if number == main else inner)
    return tree


def _head_of(token: DocToken, ids: dict[int, int]) -> str:
    """Whitespace is no word, so what depends on it goes to its own head."""
    for head in token.ancestors:
        if head.i in ids:
            return str(ids[head.i])
    return "0"
