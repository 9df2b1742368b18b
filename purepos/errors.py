"""What can go wrong with a file."""


class ModelError(ValueError):
    """A model cannot be used: it is damaged, of another program or release, or has learned nothing."""


class CorpusError(ValueError):
    """A corpus or text file is malformed. The message names the file and the line."""
