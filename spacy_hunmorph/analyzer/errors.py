"""What can go wrong with a dictionary."""


class DictionaryError(ValueError):
    """An aff or dic file is malformed. The message names the file and the line."""


class DictionaryNotFoundError(FileNotFoundError):
    """No dictionary has the given name or path."""
