"""Users' own documents, in and out: text, tables, JSONL, XML, HTML, subtitles and vertical files.

Start reading at `tagging`, which has the one loop. A reader turns a file into `document.Passage`s, and a writer gets
them back with their tagged sentences. A format is one module here, and one line in the table of `formats`.
"""
