from purepos.kernel.lemmas import Lemmatizer
from purepos.kernel.vocabulary import Vocabulary
from purepos.options import Tuning
from purepos.tally import Numbers

class Answers:
    def __init__(self, vocabulary: Vocabulary, lemmatizer: Lemmatizer, classes: Numbers, tuning: Tuning) -> None: ...
