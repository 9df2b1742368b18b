"""Names the folder that `hunmorph download` installs into. Unlike the cache, it cannot be rebuilt offline."""

import os
from pathlib import Path

VARIABLE = "HUNMORPH_HOME"


def home_folder() -> Path:
    """Returns the folder of installed models, which need not exist yet."""
    if chosen := os.environ.get(VARIABLE):
        return Path(chosen).expanduser().absolute()
    from platformdirs import user_data_path  # most commands never come here, and they must start quickly

    return user_data_path("spacy-hunmorph", appauthor=False)


def dictionaries_folder() -> Path:
    """Returns the folder of the dictionaries that were installed without a model."""
    return home_folder() / "dictionaries"
