DENSE_SHAPE: tuple[int, int]
LEAST_PARTS: int
