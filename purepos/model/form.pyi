from enum import IntEnum

class Boundary(IntEnum):
    INSIDE = -1
    UNDECIDED = 0
    START = 1

class Form: ...
