"""Installs what the bundled Hungarian model lacks: its dictionary, and on request a parser."""

from purepos.support.terminal import say
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.analyzer.readers.locate import locate
from spacy_hunmorph.downloading.fetching import Fetcher
from spacy_hunmorph.downloading.messages import example_command, offer, scores_in_words
from spacy_hunmorph.downloading.notice import NONCOMMERCIAL, credit_for
from spacy_hunmorph.downloading.staging import fetched, install, keep_licences, name_on_machine, scratch_folder
from spacy_hunmorph.home import dictionaries_folder, home_folder
from spacy_hunmorph.models import installed, receipts
from spacy_hunmorph.models.catalogue import Language


def install_dictionary(language: Language) -> None:
    """Fetches the dictionary, unless the machine has it."""
    assert language.dictionary
    folder = dictionaries_folder() / language.dictionary.name
    if not name_on_machine(language.dictionary):
        installed.check_is_ours(folder)
        with scratch_folder(language.dictionary.name) as scratch:
            if not name_on_machine(language.dictionary):
                fetcher = Fetcher(say)
                say(f"The {language.name} model is bundled, and lacks only its dictionary. From {fetcher.host}:")
                say(offer(language.dictionary))
                new = fetched(fetcher, language.dictionary, scratch / "dictionary")
                Analyzer.load(new / language.dictionary.name)
                receipts.write(new, {"commit": language.dictionary.commit, "dictionary": language.dictionary.name})
                install(new, folder, f"{language.dictionary.name}.aff")
                example = example_command("A házaddal mi lesz?", language.code)
                say(f"Installed in {dictionaries_folder()}. Try:\n  {example}")
                return
    place = locate(language.dictionary.name)[0].parent
    say(f"The {language.name} model is bundled, and its dictionary is already in {place}. There is nothing to do.")


def install_parser(language: Language) -> None:
    """Trains a parser on the language's treebank, unless one is installed."""
    treebank, folder = language.treebank(None), home_folder() / installed.BUNDLED_PARSER
    installed.check_is_ours(folder)
    with scratch_folder(folder.name) as scratch:
        if (receipt := installed.receipt_of(folder.name)) and receipts.is_intact(folder, receipt):
            say(f"The parser for {language.code} is already installed, in {folder}. There is nothing to do.")
            return
        fetcher = Fetcher(say)
        say(f"For a parser over the bundled model, this fetches from {fetcher.host}:\n{offer(treebank)}")
        files = fetched(fetcher, treebank, scratch / "sources/treebank")
        from spacy_hunmorph.downloading.treebank_model import bundled_parser

        scores = bundled_parser(treebank, files, credit_for(language, {treebank: files}, None), scratch / "model")
        keep_licences([files], scratch / "model")
        facts = {"treebank": treebank.name, "commit": treebank.commit, "dictionary": None, "scores": scores}
        receipts.write(scratch / "model", facts | {"dictionary_names": [], "parser": True})
        install(scratch / "model", folder, "config.cfg")
    say(f"Installed the parser in {folder}, under {treebank.terms}. The model {language.code} now has it.")
    if treebank.is_noncommercial:
        say(f"{NONCOMMERCIAL} `hunmorph download {language.code} --remove` takes it away again.")
    say(scores_in_words(scores, treebank))
