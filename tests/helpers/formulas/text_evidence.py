"""What the other rare words of a text say of a lemma. The text is one sentence here."""

from formulas.corpus import Shape

RARE = 3  # occurrences in the corpus


def readings(word):
    """Each lemma in lower case, with P(tag, lemma | word)."""
    return [(own.text.lower(), c.probability * own.probability) for c in word.candidates for own in c.lemmas]


def support(sentence, word, lemma):
    """0 to 4, by how many other forms may have this lemma; and 5 more if one of them is the lemma itself."""
    others = {other.text.lower(): other for other in reversed(sentence.words) if other.frequency < RARE}
    others.pop(word.text.lower(), None)
    mass = sum(p for other in others.values() for text, p in readings(other) if text == lemma.lower() and p > 0.002)
    return sum(mass > limit for limit in (0.01, 0.2, 0.7, 1.3)) + 5 * (lemma.lower() in others)


def has_as_name(sentence, lemma):
    names = (word for word in sentence.words if word.frequency < RARE and word.shape == Shape.TITLE)
    return any(text == lemma.lower() and p > 0.1 for word in names for text, p in readings(word))


def is_contested(sentence, word, lemma):
    """Whether the text speaks more for another lemma of a new word, so that even a sure choice is made again."""
    best = max(support(sentence, word, text) for text, _ in readings(word))
    return word.frequency < 1 and best > max(1, support(sentence, word, lemma))
