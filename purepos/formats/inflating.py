"""Unpacking with a limit, so that a small file cannot fill the memory."""

import zlib

MAX_BYTES = 2**31
FREE_BYTES = 2**26
MAX_RATIO = 100


def largest_inflated(size: int) -> int:
    """The limit for this many packed bytes."""
    return min(MAX_BYTES, FREE_BYTES + MAX_RATIO * size)


def inflate(data: bytes) -> bytes:
    """One whole zlib or gzip stream."""
    limit = largest_inflated(len(data))
    inflater = zlib.decompressobj(zlib.MAX_WBITS | 32)
    try:
        result = inflater.decompress(data, limit)
    except zlib.error:
        raise ValueError("it has been altered") from None
    if len(result) == limit:
        raise ValueError(f"it unpacks to more than {limit:,} bytes")
    if not inflater.eof or inflater.unused_data:
        raise ValueError("it is cut short or has been altered")
    return result
