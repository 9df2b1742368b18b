"""A grammar's morphs and a lexicon's stems, as rules."""

from collections.abc import Iterator
from dataclasses import dataclass

from spacy_hunmorph.hunlex.errors import Place, Warnings, did_you_mean, error
from spacy_hunmorph.hunlex.options import Options
from spacy_hunmorph.hunlex.parse.blocks import Blocks, RuleDraft
from spacy_hunmorph.hunlex.parse.folder import Folder
from spacy_hunmorph.hunlex.parse.items import NO_NOTES, Item, Notes
from spacy_hunmorph.hunlex.parse.operations import Affixing, Form, Operation, Side, Substitution, python_template
from spacy_hunmorph.hunlex.parse.tokens import KEYWORD, WORD, Token, statements


@dataclass(eq=False, slots=True)
class Rule:
    """A variant of a morph, or a stem. Features are bits."""

    morph: str  # or the lemma
    place: Place
    level: int
    item: Item
    successors: frozenset[str]
    outputs: int
    kept: int
    required: int
    forbidden: int
    any_of: int  # for a filter's implicit variant
    is_free: bool
    passes: bool
    resets: bool
    recursion: int | None
    modifiers: frozenset[str]

    def admits(self, features: int) -> bool:
        """Whether the rule may apply to a form with these features."""
        is_filtered = bool(self.any_of) and not features & self.any_of
        return not (self.required & ~features or self.forbidden & features or is_filtered)


class Description:
    """A grammar's rules by morph. The lexicon is large, so `stems` reads it lazily."""

    def __init__(self, folder: Folder, options: Options, warnings: Warnings) -> None:
        self.folder, self.options, self.warnings = folder, options, warnings
        self.morphs: dict[str, list[Rule]] = {}
        self.places: dict[str, Place] = {}
        self._blocks = Blocks(folder, warnings)
        self._ignored = sum(folder.features[name] for name in set(options.ignore_features))
        grammar = list(statements(folder.grammar, warnings))
        pairs = [_words(tokens, "COMPOUND: left right ;") for tokens in grammar if tokens[0].is_keyword("COMPOUND")]
        self.compounds = sorted({(left.text, right.text) for left, right in pairs})
        self._blocks.compound_classes.update(*self.compounds)
        for tokens in grammar:
            if not self._define(tokens):
                self._add_morph(*_named(tokens))
        # These come first, so that the order of the entries and of their files cannot matter.
        for source in folder.lexicons:
            if "DEFINE:" in source.text or "REGEXP:" in source.text:
                for tokens in statements(source, warnings):
                    self._define(tokens)

    def stems(self) -> Iterator[Rule]:
        for tokens in (tokens for source in self.folder.lexicons for tokens in statements(source, self.warnings)):
            if tokens[0].is_keyword("COMPOUND"):
                raise error(tokens[0].place, "a COMPOUND: statement belongs in the grammar")
            if tokens[0].kind != KEYWORD or tokens[0].text not in ("DEFINE", "REGEXP"):
                yield from self._stems(*_named(tokens))

    def _define(self, tokens: list[Token]) -> bool:
        """Whether the statement is other than a morph. The first definition of a name stands."""
        kind, blocks = tokens[0].text if tokens[0].kind == KEYWORD else "", self._blocks
        if kind == "REGEXP":
            name, piece = _words(tokens, "REGEXP: name pattern ;")
            blocks.pieces.setdefault(name.text, blocks.pattern_text(piece))
        elif kind == "DEFINE":
            name, body = _named(tokens[1:] or tokens)
            (_, settings), *variants = blocks.read(body)
            for comma, _ in variants:
                raise error((comma or name).place, f"the macro {name.text} holds a comma; is a semicolon missing?")
            if blocks.macros.setdefault(name.text, settings) is not settings:
                self.warnings.add(("twice", name.text), name.place, f"{name.text} is defined again; the first stands")
        return kind in ("REGEXP", "DEFINE", "COMPOUND")

    def _add_morph(self, name: Token, body: list[Token]) -> None:
        morph, levels = name.text, self.folder.levels
        if morph not in levels:
            advice = did_you_mean(morph, levels.keys() - self.morphs.keys(), "declare it in morph.conf")
            return self.warnings.add(
                ("skipped", morph), name.place, f"{morph} is not declared and is skipped; {advice}"
            )
        if morph in self.morphs:
            return self.warnings.add(("twice", morph), name.place, f"{morph} is defined again; the first stands")
        (_, settings), *variants = self._blocks.read(body)
        preamble = RuleDraft(is_free=True).with_settings(settings)
        if preamble.recursion is not None:
            self.warnings.add("RECURSION", name.place, "RECURSION: does nothing in a preamble; put it in the variants")
        preamble.recursion, filtered = None, preamble.filtered & ~preamble.outputs
        drafts = [(comma or name, preamble.with_settings(own)) for comma, own in variants]
        for _, draft in drafts:
            draft.forbidden = draft.forbidden & ~self._ignored | filtered
        if filtered:
            preamble.forbidden &= ~self._ignored
            preamble.kept |= filtered
            drafts.append((name, preamble))
        elif not drafts:
            self.warnings.add(
                ("empty", morph), name.place, f"{morph} has no rule; a comma goes before each, the first too"
            )
        self.places[morph], self.morphs[morph] = name.place, []
        for token, draft in drafts:
            if morph not in self.options.exclude_morphs and self._is_wanted(draft):
                operation = _operation(draft)
                kept = operation if morph in self.options.keep_morphs and self.options.mode != "spelling" else None
                item = self._item(draft, operation, draft.tag * self.options.has_tags, "", kept)
                self.morphs[morph].append(self._rule(name, token, draft, item, filtered * (draft is preamble)))

    def _stems(self, name: Token, body: list[Token]) -> Iterator[Rule]:
        (_, settings), *variants = self._blocks.read(body, in_lexicon=True)
        if not variants:
            self.warnings.add(("bare", name.text), name.place, f"the entry {name.text} has no stem; end it in ,;")
        options = self.options
        for comma, own in variants:
            draft = RuleDraft(is_free=False).with_settings([*settings, *own])
            if stray := draft.template or draft.affix:
                raise error(stray.place, 'a lexicon has no affixes and no WITH:; put a word with + in "quotes"')
            if self._is_wanted(draft):
                written = draft.stem.text if draft.stem else ""
                tag = self.stem_tag(written if options.stem_info.startswith("Stem") else name.text, draft.tag)
                item = self._item(draft, written if draft.stem else name.text, tag, name.text, None)
                yield self._rule(name, comma or name, draft, item, 0)

    def stem_tag(self, lemma: str, own: str) -> str:
        options = self.options
        if options.mode != "analysis" or options.stem_info in ("Tag", "NoSteminfo"):
            return own * options.has_tags
        return lemma + (options.lemma_delimiter + own) * options.has_tags

    def _is_wanted(self, draft: RuleDraft) -> bool:
        return draft.usages.isdisjoint(self.options.exclude_usage)

    def _item(self, draft: RuleDraft, form: Form, tag: str, lemma: str, kept: Form | None) -> Item:
        notes = Notes(draft.heads, draft.is_guess, draft.structure if self.options.has_tags else NO_NOTES.structure)
        cuts = () if self.options.target == "humor" else None
        return Item(form, tag, lemma, kept, NO_NOTES if notes == NO_NOTES else notes, cuts)

    def _rule(self, name: Token, token: Token, draft: RuleDraft, item: Item, any_of: int) -> Rule:
        is_stem = isinstance(item.form, str)
        return Rule(
            morph=name.text,
            place=token.place,
            level=self.options.min_level if is_stem else self.folder.levels[name.text],
            item=item,
            successors=draft.successors,
            outputs=draft.outputs,
            kept=draft.kept,
            required=draft.required & ~self._ignored,
            forbidden=draft.forbidden,
            any_of=any_of,
            is_free=draft.is_free,
            passes=draft.passes,
            resets=name.text in self.folder.resets,
            recursion=draft.recursion,
            modifiers=draft.modifiers,
        )


def _operation(draft: RuleDraft) -> Operation:
    if draft.stem:
        text = draft.stem.text
        raise error(draft.stem.place, f"a rule of the grammar has no stem; write +{text}, or OUT: {text}")
    if draft.template or draft.may_be_idle:
        if draft.affix and draft.affix.text != "+":
            raise error(draft.affix.place, "a rule has an affix or a substitution, not both; make it two morphs")
        try:
            template = python_template(draft.template.text if draft.template else "", draft.patterns[1])
        except ValueError as problem:
            assert draft.template
            raise error(draft.template.place, str(problem)) from None
        return Substitution(draft.patterns[1], template, draft.may_be_idle)
    texts = (draft.affix.text if draft.affix else "+").split("+")
    prefix, suffix = map(Side, texts, draft.clips, draft.patterns)
    return Affixing(prefix if prefix.text else None, suffix if suffix.text or not prefix.text else None)


def _named(tokens: list[Token]) -> tuple[Token, list[Token]]:
    name, *body = tokens[1:] if tokens[0].is_keyword("MORPH") and tokens[1:] else tokens
    if name.kind != WORD:
        raise error(name.place, 'a statement starts with a name; is a semicolon early, or does the name need "quotes"?')
    return name, body


def _words(tokens: list[Token], shape: str) -> list[Token]:
    if len(tokens) != 3 or any(token.kind != WORD for token in tokens[1:]):
        raise error(tokens[0].place, f'write {shape} with "quotes" around text that holds any of + , ! ; #')
    return tokens[1:]
