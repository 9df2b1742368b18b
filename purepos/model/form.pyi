from enum import IntEnum

class Boundary(IntEnum):
    INSIDE = -1
    UNDECIDED = 0
    START = 1

class Column(IntEnum):
    CODE = 0
    BOUNDARY = 1
    SPACE_AFTER = 2

class Form: ...
