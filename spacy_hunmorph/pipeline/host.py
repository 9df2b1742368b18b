"""What the tokenizer and the component need to know of the pipeline that they are part of."""

import inspect
from collections.abc import Iterable
from functools import reduce
from typing import Any
from weakref import ref

from spacy.language import Language
from spacy.tokens import Doc

from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.models.credit import Credit

FACTORY = "hunmorph"
KEEPS_SENTENCES = "takes_sentences_as_given"  # in the `cfg` of a parser that was trained within our sentence ends

_WRITTEN = "_hunmorph_credit"  # an attribute of a pipeline
_SETS_BOUNDARIES = {"token.is_sent_start", "doc.sents"}


class Host:
    """Links to a pipeline without keeping it alive. The link goes along when the pipeline is pickled."""

    def __init__(self, nlp: Language | None, borrowers: Iterable[Language] = ()) -> None:
        """`borrowers` are the pipelines that have taken the part from this one, with `add_pipe(source=…)`."""
        self._borrowers = list(map(ref, borrowers))
        self._nlp = ref(nlp) if nlp is not None else lambda: None
        self.credited = Credit()  # for the part that owns this link

    @property
    def nlp(self) -> Language | None:
        """Returns the pipeline, if there is one."""
        return self._nlp()

    @property
    def analyzer(self) -> Analyzer | None:
        """Returns the dictionary of the pipeline's hunmorph component."""
        return next((pipe.analyzer for pipe in self.components), None)

    @property
    def components(self) -> list[Any]:
        """Returns the pipeline's hunmorph components, disabled ones included."""
        nlp = self.nlp
        return [pipe for name, pipe in nlp.components if nlp.get_pipe_meta(name).factory == FACTORY] if nlp else []

    def config_of(self, part: object) -> dict[str, Any]:
        """Returns a component's block of the config."""
        nlp = self.nlp
        return (
            next((dict(nlp.get_pipe_config(name)) for name, pipe in nlp.components if pipe is part), {}) if nlp else {}
        )

    def leaves_sentences_to(self, part: object, doc: Doc) -> bool:
        """Tells whether no later component finds sentences. A parser or a senter would take ours as settled."""
        sharing = (nlp for nlp in self._all_borrowers()[::-1] if nlp.vocab is doc.vocab)
        if (nlp := next(sharing, self.nlp)) is None:
            return True
        # `nlp.pipeline` is built anew each time, which takes longer than tagging a word.
        if all(_SETS_BOUNDARIES.isdisjoint(meta.assigns) for meta in vars(nlp)["_pipe_meta"].values()):
            return True
        for name, pipe in reversed(nlp.pipeline):
            if pipe is part:
                break
            if not (_SETS_BOUNDARIES.isdisjoint(nlp.get_pipe_meta(name).assigns) or keeps_sentences(pipe)):
                return False
        return True

    def note_caller(self) -> None:
        """Notes the pipeline that is naming the part. spaCy tells a component no more of being added to one."""
        frame = inspect.currentframe()
        for _ in range(2):  # past the part's own setter
            frame = frame and frame.f_back
        caller = frame and frame.f_locals.get("self")
        if isinstance(caller, Language) and all(caller is not nlp for nlp in (self.nlp, *self._all_borrowers())):
            self._borrowers = list(map(ref, [*self._all_borrowers(), caller]))
            write_credit(caller, self.credited)

    def _all_borrowers(self) -> list[Language]:
        return [nlp for link in self._borrowers if (nlp := link()) is not None]

    def credit(self, due: Credit) -> None:
        """Notes what the part's model owes, and brings the pipeline's meta up to date."""
        self.credited = due
        if self.nlp is not None:
            write_credit(self.nlp, due)

    def __reduce__(self) -> tuple[Any, ...]:
        return Host, (self.nlp, self._all_borrowers()), {"credited": self.credited}


def keeps_sentences(pipe: object) -> bool:
    """Tells whether a component is a parser that we trained."""
    return isinstance(cfg := getattr(pipe, "cfg", None), dict) and KEEPS_SENTENCES in cfg


def write_credit(nlp: Language, due: Credit) -> None:
    """Puts this and the credit of the pipeline's components into its meta, in place of what was last put there.

    A licence that the user has set stays.
    """
    due = reduce(Credit.plus, [*(pipe.credit for pipe in Host(nlp).components), due])
    before, vars(nlp)[_WRITTEN] = vars(nlp).get(_WRITTEN, Credit()), due
    meta = vars(nlp)["_meta"]  # `nlp.meta` would list all the labels first, which takes as long as loading the model
    sources = meta.get("sources") or []
    others = [source for source in sources if source not in (*before.sources, *due.sources)]
    if due.sources or others != sources:
        meta["sources"] = [*others, *map(dict, due.sources)]
        meta["license"] = due.licence if meta.get("license", "") in ("", before.licence) else meta["license"]
