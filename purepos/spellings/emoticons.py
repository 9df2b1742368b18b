"""Faces made of marks and letters, such as ":-)" and "xD"."""

import re

# For re.VERBOSE. It does not match inside a word, a time of day or a bracket that opens.
EMOTICON = r"""
    (?<![:;=])(?:[:;=]'?-?(?:\)+|\(+(?!\w))|(?<!\d)[:;]-?(?:D+|[PpOoS3d|*/])(?![\w/]))
    | (?<!\w)(?:[xX]D+|</?3+|\^_*\^|-[_.]-|[oO]_[oO])(?!\w)
"""
COMMONEST = (":)", ":-)", ":D", ";)", ":(")

is_emoticon = re.compile(EMOTICON, re.VERBOSE).fullmatch
