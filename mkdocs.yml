# For Zensical, which reads this format. scripts/site_pages.py gathers the pages.
site_name: spacy-hunmorph
docs_dir: build/pages
site_dir: build/site
use_directory_urls: false
theme:
  font: false
  features: [navigation.sections, content.code.copy]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            show_root_heading: true
            show_source: false
            heading_level: 3
            members_order: source
markdown_extensions:
  - pymdownx.superfences
  - toc:
      permalink: true
nav:
  - Overview: index.md
  - Installing: installing.md
  - Tagging:
      - Languages: languages.md
      - The spaCy component: spacy.md
      - Raw text: raw-text.md
      - Trees and entities: parsing.md
      - The command line: command-line.md
      - Your own documents: documents.md
      - Fixing lemmas: lexicon.md
      - Recipes: recipes.md
      - The web service: service.md
      - Spark: spark.md
      - Without spaCy: purepos.md
  - Your own model:
      - Training: training.md
      - Building a corpus: annotation.md
  - Words:
      - The analyzer: analyzer.md
      - Tolerance and tools: humor.md
      - Writing a dictionary: hunlex.md
      - The hunlex language: hunlex-language.md
  - Reference:
      - Python interface: reference.md
      - Moving here: migrating.md
      - Files and limits: formats.md
      - Benchmarks: benchmarks.md
  - Inside:
      - The model: model.md
      - Glossary: glossary.md
      - Architecture: architecture.md
      - Development: development.md
