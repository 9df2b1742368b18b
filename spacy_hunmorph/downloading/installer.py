"""Runs a download. All is made in a scratch folder, under a lock, and moved into place when it is whole."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from purepos.support.terminal import progress_bar
from spacy_hunmorph import models
from spacy_hunmorph.analyzer import Analyzer, DictionaryNotFoundError
from spacy_hunmorph.analyzer.readers.locate import locate
from spacy_hunmorph.downloading.fetching import DownloadError, Fetcher, MissingFileError
from spacy_hunmorph.downloading.messages import offer, scores_in_words
from spacy_hunmorph.downloading.notice import NONCOMMERCIAL, credit_for
from spacy_hunmorph.downloading.order import Order
from spacy_hunmorph.home import VARIABLE, dictionaries_folder, home_folder
from spacy_hunmorph.models import catalogue, installed, receipts
from spacy_hunmorph.models.catalogue import Dictionary, Language, Resource
from spacy_hunmorph.models.names import COMPONENT_FILE


def download(
    language: str,
    *,
    treebank: str | None = None,
    dictionary: str | None = None,
    non_commercial: bool = False,
    alone: bool = False,
    parser: bool = False,
) -> None:
    """Fetches a language's treebanks and dictionary, trains a model on them, and installs it under the language's code.

    `treebank` is another of the language's treebanks to follow, and `dictionary` a name, a path or "none". With
    `non_commercial` the model also learns companion treebanks whose licence forbids commercial use, and with `alone` it
    has no companions and no table of lemmas. `parser` adds spaCy's parser. A model that is installed stays, unless
    another is asked for or a better one can be made. "hu" is bundled, and gets only its dictionary and any parser.
    Progress goes to standard error. A failure raises `OSError` or `ValueError`, and changes nothing.
    """
    if alone and non_commercial:
        raise ValueError("--alone takes no companions, so --non-commercial has none to allow")
    known = catalogue.language(language)
    chosen = known.treebank(treebank)
    if language == models.LANGUAGE and treebank is None:
        if dictionary not in (None, models.DICTIONARY):
            raise ValueError(f"the bundled model takes {models.DICTIONARY}; to train another, name a treebank too")
        if not (parser and known.dictionary and _on_machine(known.dictionary)):
            _install_dictionary(known)
        if parser:
            _install_bundled_parser(known)
        return
    name, order = installed.model_name(known, chosen), Order(known, chosen, dictionary, non_commercial, alone, parser)
    if (receipt := installed.receipt_of(name)) and (treebank is None or chosen.name == receipt["treebank"]):
        order = order.following(receipt)
    if _stands(name, order):
        return
    installed.check_is_ours(home_folder() / name)
    if receipt and "tried" not in receipt:
        _say(f"{name} was installed by an earlier release. A better model can be made now, and takes its place.")
    with _scratch_folder(name) as scratch:
        if not _stands(name, order):  # another process may have been first
            _install_model(order, scratch)


def remove(language: str) -> None:
    """Uninstalls whatever `download` installed for a language. Files that the user added or changed stay."""
    is_named_for_treebank = language not in catalogue.languages() and installed.download_command(language)
    known = catalogue.language(models.LANGUAGE if is_named_for_treebank else language)
    folders = {home_folder() / installed.model_name(known, treebank) for treebank in known.treebanks}
    folders |= (
        {dictionaries_folder() / models.DICTIONARY, home_folder() / installed.BUNDLED_PARSER}
        if language == models.LANGUAGE
        else set()
    )
    removed = dict[Path, list[str]]()
    for folder in sorted(folders) if home_folder().is_dir() else ():
        with _scratch_folder(folder.name) as scratch:
            if (left := installed.take_away(folder, scratch)) is not None:
                removed[folder] = left
    for folder, left in removed.items():
        _say(f"Removed the download from {folder}, and left {_yours(left)}" if left else f"Removed {folder}")
    for folder in sorted(folders - set(removed)):
        if not removed:
            installed.check_is_ours(folder)
        elif installed.is_users(folder):
            _say(f"Left {folder}, which `hunmorph download` did not install")
    if not removed:
        _say(f"Nothing is installed for {known.name}.")


def _install(new: Path, folder: Path, key: str) -> None:
    if kept := installed.put_in_place(new, folder, key):
        _say(f"In {folder}, this kept {_yours(kept)}")


def _yours(names: list[str]) -> str:
    return f"what you added or changed: {', '.join(names)}"


def _stands(name: str, order: Order) -> bool:
    """Tells whether what was asked for is installed. If so, the user is told."""
    folder, receipt = installed.folder_of(name), installed.receipt_of(name)
    if not (folder and receipt and order.is_met_by(receipt) and _is_whole(folder)):
        return False
    _say(f"{name} is already installed, from {receipt['treebank']}, in {folder}. There is nothing to do.")
    return True


def _is_whole(folder: Path) -> bool:
    from spacy_hunmorph.pipeline import bundle, tokenizer_file

    try:
        for header, file in (
            (bundle.HEADER, f"hunmorph/{COMPONENT_FILE}"),
            (tokenizer_file.HEADER, tokenizer_file.FILE_NAME),
        ):
            header.unsealed((folder / file).read_bytes(), file, ValueError)
        return all((folder / file).stat().st_size for file in ("config.cfg", "meta.json", "vocab/strings.json"))
    except (OSError, ValueError):
        return False


def _install_dictionary(language: Language) -> None:
    assert language.dictionary
    folder = dictionaries_folder() / language.dictionary.name
    if not _on_machine(language.dictionary):
        installed.check_is_ours(folder)
        with _scratch_folder(language.dictionary.name) as scratch:
            if not _on_machine(language.dictionary):
                fetcher = Fetcher(_say)
                _say(f"The {language.name} model is bundled, and lacks only its dictionary. From {fetcher.host}:")
                _say(offer(language.dictionary))
                new = _fetched(fetcher, language.dictionary, scratch / "dictionary")
                Analyzer.load(new / language.dictionary.name)
                receipts.write(new, {"commit": language.dictionary.commit, "dictionary": language.dictionary.name})
                _install(new, folder, f"{language.dictionary.name}.aff")
                _say(f"Installed in {dictionaries_folder()}. Try:\n  {_example('A házaddal mi lesz?', language.code)}")
                return
    place = locate(language.dictionary.name)[0].parent
    _say(f"The {language.name} model is bundled, and its dictionary is already in {place}. There is nothing to do.")


def _install_bundled_parser(language: Language) -> None:
    treebank, folder = language.treebank(None), home_folder() / installed.BUNDLED_PARSER
    installed.check_is_ours(folder)
    with _scratch_folder(folder.name) as scratch:
        if (receipt := installed.receipt_of(folder.name)) and receipts.is_intact(folder, receipt):
            _say(f"The parser for {language.code} is already installed, in {folder}. There is nothing to do.")
            return
        fetcher = Fetcher(_say)
        _say(f"For a parser over the bundled model, this fetches from {fetcher.host}:\n{offer(treebank)}")
        files = _fetched(fetcher, treebank, scratch / "sources/treebank")
        from spacy_hunmorph.downloading.treebank_model import bundled_parser

        scores = bundled_parser(treebank, files, credit_for(language, {treebank: files}, None), scratch / "model")
        _keep_licences([files], scratch / "model")
        facts = {"treebank": treebank.name, "commit": treebank.commit, "dictionary": None, "scores": scores}
        receipts.write(scratch / "model", facts | {"dictionary_names": [], "parser": True})
        _install(scratch / "model", folder, "config.cfg")
    _say(f"Installed the parser in {folder}, under {treebank.terms}. The model {language.code} now has it.")
    if treebank.is_noncommercial:
        _say(f"{NONCOMMERCIAL} `hunmorph download {language.code} --remove` takes it away again.")
    _say(scores_in_words(scores, treebank))


def _keep_licences(folders: list[Path], model: Path) -> None:
    for file in (file for folder in folders for file in folder.glob("*")):
        if file.suffix not in (".conllu", ".aff", ".dic"):
            os.renames(file, model / receipts.LICENCES / file.parent.name / file.name)


def _pinned_dictionary(fetcher: Fetcher, listed: Dictionary, folder: Path) -> tuple[str, bool]:
    """Returns its name, and whether it is the catalogue's. A copy on the machine may be of any version."""
    try:
        return str(_fetched(fetcher, listed, folder) / listed.name), True
    except DownloadError as error:
        if not (name := _on_machine(listed)):
            raise
        _say(f"  {error}\n  The model takes this machine's {name} in its place, whose own licence applies.")
        shutil.rmtree(folder)
        return name, False


def _install_model(order: Order, scratch: Path) -> None:
    language, treebank, listed, fetcher = order.language, order.treebank, order.listed_dictionary, Fetcher(_say)
    dictionary, is_pinned = None if listed else order.dictionary, False
    if dictionary not in (None, "none"):
        Analyzer.load(str(dictionary))  # a wrong name must fail before the wait
    _say(f"For {language.name}, this fetches from {fetcher.host}:")
    for resource in treebank, *order.companions, *([listed] if listed else []):
        _say(offer(resource, resource is not treebank))
    if dictionary not in (None, "none"):
        _say(f"The dictionary {dictionary} is on this machine.")
    folders = {treebank: _fetched(fetcher, treebank, scratch / "sources/treebank")}
    if listed:
        dictionary, is_pinned = _pinned_dictionary(fetcher, listed, scratch / "sources/dictionary")
    for companion in order.companions:
        try:
            folders[companion] = _fetched(fetcher, companion, scratch / "sources" / companion.name)
        except MissingFileError as error:
            _say(f"  The companion {companion.name} is left out: {error}")

    _say("Training, which takes from a few seconds to a few minutes.")
    from spacy_hunmorph import loading  # spaCy is imported only now, so that a failure to fetch comes quickly
    from spacy_hunmorph.downloading.treebank_model import trained

    companions = {source.name: folder for source, folder in folders.items() if source is not treebank}
    model = trained(order, folders[treebank], dictionary, companions)
    learned = [admission.name for admission in model.admissions if admission.tokens]
    folders = {source: folder for source, folder in folders.items() if source is treebank or source.name in learned}
    model.credit(credit_for(language, folders, listed if is_pinned else model.dictionary), treebank)
    loading.save(model.nlp, scratch / "model")
    _keep_licences([*folders.values(), scratch / "sources/dictionary"], scratch / "model")
    used = model.component.analyzer.name if model.component.analyzer else None
    facts: dict[str, object] = {
        "treebank": treebank.name,
        "commit": treebank.commit,
        "dictionary": used,
        "scores": model.scores,
    }
    facts |= {"dictionary_names": order.dictionary_names, "tried": order.tried, "companions": learned}
    facts |= {
        key: True
        for key, holds in {"parser": order.parser, "lacks_pinned_dictionary": listed and not is_pinned}.items()
        if holds
    }
    receipts.write(scratch / "model", facts)
    name = installed.model_name(language, treebank)
    _install(scratch / "model", home_folder() / name, "config.cfg")

    for admission in model.admissions:
        _say(str(admission))
    if model.dictionary and not dictionary:
        _say(
            f"The catalogue has no dictionary for {language.name}, so the model has this machine's {model.dictionary}."
        )
    if order.lemma_table:
        fate = "did not help, and is left out" if used == model.dictionary else "is in the model"
        _say(f"The table of lemmas {order.lemma_table} {fate}.")
    _say(f"Installed {name} in {home_folder() / name}, under {model.component.credit.licence}.")
    if any(source.is_noncommercial for source in folders):
        _say(NONCOMMERCIAL)
    _say(scores_in_words(model.scores, treebank))
    if order.barred:
        names = ", ".join(companion.name for companion in order.barred)
        _say(f"If your use is not commercial, --non-commercial also tries {names}, for more kinds of text.")
    _say(f"Try:\n  {_example(model.example, name)}")


def _on_machine(dictionary: Dictionary) -> str | None:
    for name in (dictionary.name, *dictionary.aliases):
        try:
            locate(name)
        except DictionaryNotFoundError:
            continue
        return name
    return None


def _fetched(fetcher: Fetcher, resource: Resource, folder: Path) -> Path:
    """Fetches a resource into `folder`. The notice names the licence in any case, so a mirror may omit its text."""
    folder.mkdir(parents=True)
    for file in sorted(resource.files, key=lambda file: not file.is_data):
        try:
            with progress_bar() as progress:
                fetcher.fetch(file, folder / file.name, progress)
        except MissingFileError:
            if file.is_data:
                raise
            _say(f"  {file.name} is not there; it can be read at {resource.url}")
        else:
            _say(f"  {file.name}: {max(0.1, (folder / file.name).stat().st_size / 1e6):.1f} MB, checked")
    return folder


def _example(text: str, model: str) -> str:
    return f'echo "{text}" | hunmorph tag -m {model}'


@contextmanager
def _scratch_folder(name: str) -> Iterator[Path]:
    """Yields a locked folder beside the models. It is emptied first, since a killed process leaves its files."""
    home = home_folder()
    scratch, lock = home / f".{name}.scratch", FileLock(home / f".{name}.lock")
    try:
        home.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            _say(f"Waiting for another download of {name} to end.")
            lock.acquire()
        try:
            shutil.rmtree(scratch, ignore_errors=True)
            scratch.mkdir()
            yield scratch
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
            lock.release()
    except (DownloadError, BrokenPipeError):
        raise
    except OSError as error:
        if not error.strerror:
            raise
        raise DownloadError(f"cannot write in {home}: {error.strerror}; {VARIABLE} names another folder") from None


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)
