"""What to make of a description."""

from collections.abc import Collection
from dataclasses import dataclass
from os import PathLike

_CHOICES = {
    "target": ("hunspell", "humor"),
    "mode": ("analysis", "stemming", "spelling"),
    "stem_info": ("LemmaWithTag", "StemWithTag", "Tag", "Lemma", "Stem", "NoSteminfo"),
}


@dataclass(frozen=True, kw_only=True)
class Options:
    """The settings of a compilation; docs/hunlex.md explains each."""

    target: str = "hunspell"
    portable: bool = False
    mode: str = "analysis"
    exclude_usage: Collection[str] = ()
    exclude_morphs: Collection[str] = ()
    keep_morphs: Collection[str] = ()
    ignore_features: Collection[str] = ()
    tags: Collection[str] | None = None
    min_level: int = 0
    max_level: int = 1000
    stem_info: str = "LemmaWithTag"
    tag_delimiter: str = ""
    lemma_delimiter: str = ""
    signature: str | PathLike[str] | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in choices:
                raise ValueError(f"{name} is one of {', '.join(choices)}, not {getattr(self, name)!r}")
        for name in ("exclude_usage", "exclude_morphs", "keep_morphs", "ignore_features", "tags"):
            if isinstance(getattr(self, name), str):
                raise TypeError(f"{name} is a list of names, not one string")
        if self.min_level > self.max_level:
            raise ValueError(f"min_level {self.min_level} is above max_level {self.max_level}")
        if self.portable and self.target != "hunspell":
            raise ValueError("only the target hunspell can be made portable")

    @property
    def has_tags(self) -> bool:
        return self.mode == "analysis" and self.stem_info.endswith("Tag")
