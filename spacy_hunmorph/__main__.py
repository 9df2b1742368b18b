from spacy_hunmorph.cli import main

main()
