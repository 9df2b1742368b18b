"""Runs a download, or removes one."""

import shutil
from pathlib import Path

from purepos.support.terminal import say
from spacy_hunmorph import models
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.downloading.bundled import install_dictionary, install_parser
from spacy_hunmorph.downloading.fetching import DownloadError, Fetcher, MissingFileError
from spacy_hunmorph.downloading.messages import example_command, offer, scores_in_words, users_files
from spacy_hunmorph.downloading.notice import NONCOMMERCIAL, credit_for
from spacy_hunmorph.downloading.order import Order
from spacy_hunmorph.downloading.staging import fetched, install, keep_licences, name_on_machine, scratch_folder
from spacy_hunmorph.home import dictionaries_folder, home_folder
from spacy_hunmorph.models import catalogue, installed, receipts
from spacy_hunmorph.models.catalogue import Dictionary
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
        if not (parser and known.dictionary and name_on_machine(known.dictionary)):
            install_dictionary(known)
        if parser:
            install_parser(known)
        return
    name, order = installed.model_name(known, chosen), Order(known, chosen, dictionary, non_commercial, alone, parser)
    if (receipt := installed.receipt_of(name)) and (treebank is None or chosen.name == receipt["treebank"]):
        order = order.following(receipt)
    if _stands(name, order):
        return
    installed.check_is_ours(home_folder() / name)
    if receipt and "tried" not in receipt:
        say(f"{name} was installed by an earlier release. A better model can be made now, and takes its place.")
    with scratch_folder(name) as scratch:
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
        with scratch_folder(folder.name) as scratch:
            if (left := installed.take_away(folder, scratch)) is not None:
                removed[folder] = left
    for folder, left in removed.items():
        say(f"Removed the download from {folder}, and left {users_files(left)}" if left else f"Removed {folder}")
    for folder in sorted(folders - set(removed)):
        if not removed:
            installed.check_is_ours(folder)
        elif installed.is_users(folder):
            say(f"Left {folder}, which `hunmorph download` did not install")
    if not removed:
        say(f"Nothing is installed for {known.name}.")


def _stands(name: str, order: Order) -> bool:
    """Tells whether what was asked for is installed. If so, the user is told."""
    folder, receipt = installed.folder_of(name), installed.receipt_of(name)
    if not (folder and receipt and order.is_met_by(receipt) and _is_whole(folder)):
        return False
    say(f"{name} is already installed, from {receipt['treebank']}, in {folder}. There is nothing to do.")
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


def _pinned_dictionary(fetcher: Fetcher, listed: Dictionary, folder: Path) -> tuple[str, bool]:
    """Returns its name, and whether it is the catalogue's. A copy on the machine may be of any version."""
    try:
        return str(fetched(fetcher, listed, folder) / listed.name), True
    except DownloadError as error:
        if not (name := name_on_machine(listed)):
            raise
        say(f"  {error}\n  The model takes this machine's {name} in its place, whose own licence applies.")
        shutil.rmtree(folder)
        return name, False


def _install_model(order: Order, scratch: Path) -> None:
    language, treebank, listed, fetcher = order.language, order.treebank, order.listed_dictionary, Fetcher(say)
    dictionary, is_pinned = None if listed else order.dictionary, False
    if dictionary not in (None, "none"):
        Analyzer.load(str(dictionary))  # a wrong name must fail before the wait
    say(f"For {language.name}, this fetches from {fetcher.host}:")
    for resource in treebank, *order.companions, *([listed] if listed else []):
        say(offer(resource, resource is not treebank))
    if dictionary not in (None, "none"):
        say(f"The dictionary {dictionary} is on this machine.")
    folders = {treebank: fetched(fetcher, treebank, scratch / "sources/treebank")}
    if listed:
        dictionary, is_pinned = _pinned_dictionary(fetcher, listed, scratch / "sources/dictionary")
    for companion in order.companions:
        try:
            folders[companion] = fetched(fetcher, companion, scratch / "sources" / companion.name)
        except MissingFileError as error:
            say(f"  The companion {companion.name} is left out: {error}")

    say("Training, which takes from a few seconds to a few minutes.")
    from spacy_hunmorph import saving  # spaCy is imported only now, so that a failure to fetch comes quickly
    from spacy_hunmorph.downloading.treebank_model import trained

    companions = {source.name: folder for source, folder in folders.items() if source is not treebank}
    model = trained(order, folders[treebank], dictionary, companions)
    learned = [admission.name for admission in model.admissions if admission.tokens]
    folders = {source: folder for source, folder in folders.items() if source is treebank or source.name in learned}
    model.credit(credit_for(language, folders, listed if is_pinned else model.dictionary), treebank)
    saving.save(model.nlp, scratch / "model")
    keep_licences([*folders.values(), scratch / "sources/dictionary"], scratch / "model")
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
    install(scratch / "model", home_folder() / name, "config.cfg")

    for admission in model.admissions:
        say(str(admission))
    if model.dictionary and not dictionary:
        say(f"The catalogue has no dictionary for {language.name}, so the model has this machine's {model.dictionary}.")
    if order.lemma_table:
        fate = "did not help, and is left out" if used == model.dictionary else "is in the model"
        say(f"The table of lemmas {order.lemma_table} {fate}.")
    say(f"Installed {name} in {home_folder() / name}, under {model.component.credit.licence}.")
    if any(source.is_noncommercial for source in folders):
        say(NONCOMMERCIAL)
    say(scores_in_words(model.scores, treebank))
    if order.barred:
        names = ", ".join(companion.name for companion in order.barred)
        say(f"If your use is not commercial, --non-commercial also tries {names}, for more kinds of text.")
    say(f"Try:\n  {example_command(model.example, name)}")
