"""A description's files in, rules out. Start reading at `description`.

`folder` reads the files, `tokens` cuts them into statements, and `blocks` reads a statement's settings. A rule holds an
item (`items`): what it does to a form (`operations`), with its tag and its feature structure (`structures`).
"""
