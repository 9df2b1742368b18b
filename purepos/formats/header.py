"""The start of each binary file: a line that names its kind, and a 16-bit version."""

import zlib
from typing import NamedTuple


class Header(NamedTuple):
    """One kind of file, in the version that this release writes."""

    magic: bytes
    version: int  # the one that is written
    kind: str

    @property
    def size(self) -> int:
        """In bytes."""
        return len(self.magic) + 2

    def to_bytes(self) -> bytes:
        """What a file of this kind starts with."""
        return self.magic + self.version.to_bytes(2, "big")

    def read(self, data: bytes, name: str, error: type[ValueError]) -> tuple[int, bytes]:
        """A file's version, and what follows it."""
        if not data.startswith(self.magic):
            raise error(f"{name} is not {self.kind}")
        version = int.from_bytes(data[len(self.magic) : self.size], "big")
        if version > self.version:
            raise error(f"{name} has format {version}, and this release reads up to {self.version}; upgrade it")
        if version < 1:
            raise error(f"{name} is damaged: it is cut short or has been altered")
        return version, data[self.size :]

    def sealed(self, content: bytes) -> bytes:
        """A whole file, with a CRC-32 before its content."""
        return self.to_bytes() + zlib.crc32(content).to_bytes(4, "big") + bytes(content)

    def unsealed(self, data: bytes, name: str, error: type[ValueError]) -> tuple[int, bytes]:
        """The version and the content of a file that `sealed` made."""
        version, rest = self.read(data, name, error)
        checksum, content = rest[:4], rest[4:]
        if checksum != zlib.crc32(content).to_bytes(4, "big"):
            raise error(f"{name} is damaged: it is cut short or has been altered")
        return version, content
