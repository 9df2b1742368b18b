from purepos.segmentation.split import Split

def lay_out(
    text: str, starts: list[int], ends: list[int], sentence_starts: list[int], splits: dict[int, Split]
) -> tuple[list[str], list[bool], list[int]]: ...
