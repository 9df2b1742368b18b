"""The folder that `hunmorph download` installs into. Unlike the cache, it holds what cannot be rebuilt offline."""

import os
from pathlib import Path

VARIABLE = "HUNMORPH_HOME"


def home_folder() -> Path:
    """It need not exist yet."""
    if chosen := os.environ.get(VARIABLE):
        return Path(chosen).expanduser().absolute()
    from platformdirs import user_data_path  # most commands never come here, and they must start quickly

    return user_data_path("spacy-hunmorph", appauthor=False)


def dictionaries_folder() -> Path:
    """It has a folder for each dictionary that was installed without a model."""
    return home_folder() / "dictionaries"
