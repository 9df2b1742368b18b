"""`hunmorph download`: fetches a language's treebank and dictionary, trains a model on them, and installs it.

This is the only part of the project that uses the network. Start reading at `installer.download`.
"""
