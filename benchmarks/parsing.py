"""The parser on the eight treebanks, from raw text: python benchmarks/parsing.py [CORPUS...]

Each model is that of `hunmorph train --rescore --parser`, which stops by a held-out part of the training split. It is
scored on the development split. Times are CPU times, and the speed is that of the whole pipeline.
"""

import json
import sys
import time

from data import TREEBANKS, documents
from releases import FOLDER, ROOT, file_of, under

import spacy_hunmorph

for corpus in sys.argv[1:] or TREEBANKS:
    model, command = FOLDER / "parsers" / corpus, ("-m", "spacy_hunmorph")
    options = "--dictionary", TREEBANKS[corpus] or "none", "--rescore", "--parser", "-o", model
    seconds = under(ROOT, *command, "train", file_of(corpus, "train"), *options)[1]
    scores = json.loads(under(ROOT, *command, "evaluate", "--raw", "--json", "-m", model, file_of(corpus, "dev"))[0])
    nlp, texts = spacy_hunmorph.load(model), documents(corpus)
    nlp("A.")
    start = time.process_time()
    speed = sum(map(len, nlp.pipe(texts))) / (time.process_time() - start)
    figures = (
        f"UAS {scores['uas']:.2f}, LAS {scores['las']:.2f}, {speed:,.0f} words a second, trained in {seconds:.0f} s"
    )
    print(f"{corpus}: {figures}", flush=True)
