"""hunlex's patterns, in Emacs notation, and an automaton that tests one against the edge of a form.

The automaton reads from the edge inwards. A state is the set of what may remain of the pattern (Antimirov's
derivatives), so a test takes linear time whatever the pattern is.
"""

import re
from functools import lru_cache
from typing import NamedTuple, TypeAlias

MAX_PATTERN_LENGTH = 2000
MAX_NESTING = 10


class Letters(NamedTuple):
    """A class of letters, such as [^aeiou]."""

    negated: bool
    listed: str

    def has(self, letter: str) -> bool:
        return (letter in self.listed) != self.negated


class Group(NamedTuple):
    """Alternatives, each of which is a sequence of nodes."""

    branches: tuple["Nodes", ...]


class Repeat(NamedTuple):
    """A node that may be left out or repeated."""

    node: "Node"
    sign: str  # *, + or ?


Node: TypeAlias = Letters | Group | Repeat | str  # a string is an anchor, ^ or $
Nodes: TypeAlias = tuple[Node, ...]

ANY = Letters(True, "")
_PIECE = re.compile(r"\[\^?.[^\]]*\]|\\.|.", re.DOTALL)


def parse(pattern: str) -> Group:
    """A pattern's syntax tree. A faulty pattern raises ValueError."""
    if len(pattern) > MAX_PATTERN_LENGTH:
        raise ValueError(f"a pattern has at most {MAX_PATTERN_LENGTH:,} characters")
    groups: list[list[list[Node]]] = [[[]]]  # each open group's branches
    for piece in _PIECE.findall(pattern):
        branch = groups[-1][-1]
        if piece == r"\(":
            groups.append([[]])
            if len(groups) - 1 > MAX_NESTING:
                raise ValueError(f"groups nest at most {MAX_NESTING} deep")
        elif piece == r"\)":
            if len(groups) == 1:
                raise ValueError(r"this \) closes nothing; a plain ) is the letter itself")
            closed = groups.pop()
            groups[-1][-1].append(Group(tuple(map(tuple, closed))))
        elif piece == r"\|":
            groups[-1].append([])
        elif piece in "*+?" and branch and not isinstance(last := branch[-1], str):
            if isinstance(last, Repeat):
                piece, last = piece if piece == last.sign else "*", last.node
            branch[-1] = Repeat(last, piece)
        elif piece == "[":
            raise ValueError(r"a [ is never closed; write \[ for the letter itself")
        else:
            branch.append(piece if piece in "^$" else _letters(piece))
    if len(groups) > 1:
        raise ValueError(r"a \( is never closed")
    return Group(tuple(map(tuple, groups[0])))


def _letters(piece: str) -> Letters:
    if piece[0] != "[":
        return ANY if piece == "." else Letters(False, piece[-1])
    negated = piece[1] == "^" and len(piece) > 3

    def spelled_out(found: re.Match[str]) -> str:
        if not 0 <= ord(found[2]) - ord(found[1]) < MAX_PATTERN_LENGTH:
            raise ValueError(f"the range {found[0]} is backwards or too wide; put a plain - last")
        return "".join(map(chr, range(ord(found[1]), ord(found[2]) + 1)))

    return Letters(negated, "".join(sorted(set(re.sub("(.)-(.)", spelled_out, piece[1 + negated : -1])))))


def mirrored(node: Node) -> Node:
    """The pattern that matches the same texts written backwards."""
    if isinstance(node, Group):
        return Group(tuple(tuple(map(mirrored, reversed(branch))) for branch in node.branches))
    if isinstance(node, Repeat):
        return Repeat(mirrored(node.node), node.sign)
    return {"^": "$", "$": "^"}[node] if isinstance(node, str) else node


class State(dict[str, "State"]):
    """What a form must still show. Indexing it by the next letter gives the next state."""

    def __init__(self, rests: frozenset[Nodes]) -> None:
        self.rests = rests
        self.is_met = () in rests
        self.is_open = bool(rests) and not self.is_met
        self.may_end = () in _unfolded(rests, "$")

    def __missing__(self, letter: str) -> "State":
        rests = (rest[1:] for rest in self.rests if rest and isinstance(rest[0], Letters) and rest[0].has(letter))
        following = self if self.is_met else state_of(_unfolded(frozenset(rests), ""))
        if len(self) < 256:
            self[letter] = following
        return following

    def after(self, letters: str) -> "State":
        state = self
        for letter in letters:
            if not state.is_open:
                break
            state = state[letter]
        return state


@lru_cache(maxsize=1 << 14)
def start(pattern: str, is_prefix: bool) -> State:
    """The state before any letter is read: from the left for a prefix, and from the right for a suffix."""
    tree = parse(pattern)
    return state_of(_unfolded(frozenset([(tree if is_prefix else mirrored(tree),)]), "^"))


def holds(pattern: str, is_prefix: bool, form: str) -> bool:
    """Whether the pattern matches at the start of the form for a prefix, or at its end for a suffix."""
    return bool(form) and start(pattern, is_prefix).after(form if is_prefix else form[::-1]).may_end


def rests_after(rest: Nodes) -> frozenset[Nodes]:
    """What may remain of a pattern once its first letter has matched."""
    return _unfolded(frozenset([rest[1:]]), "")


@lru_cache(maxsize=1 << 14)
def state_of(rests: frozenset[Nodes]) -> State:
    """The state for these remainders of a pattern. Equal states are shared, and so are their transitions."""
    return State(rests)


def _unfolded(rests: frozenset[Nodes], anchor: str) -> frozenset[Nodes]:
    """Each rest rewritten until it starts with a letter or the far anchor. `anchor` is the one that holds here."""
    pending, seen, found = list(rests), set(rests), set()
    while pending:
        if not (rest := pending.pop()):
            return frozenset([()])
        first, tail = rest[0], rest[1:]
        if isinstance(first, Group):
            more = {branch + tail for branch in first.branches}
        elif isinstance(first, Repeat):
            again = () if first.sign == "?" else (Repeat(first.node, "*"),)
            more = {(first.node, *again, *tail), *[tail] * (first.sign != "+")}
        else:
            more = {tail} if first == anchor else set()
            if first not in (anchor, "^"):
                found.add(rest)
        pending += more - seen
        seen |= more
    return frozenset(found)
