"""The bytes of a local file, or the reason why there are none."""

import os
from typing import IO

from colomoto_classifier.errors import ClassifierError

MAX_MEGABYTES = 100
"""The limit on a file, on a download and on an unpacked entry of an archive."""

_CHUNK_BYTES = 1 << 20


class NoContent(ClassifierError):
    """A file is absent or empty."""


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Return the content, which is never empty. An error starts with the path."""
    name = os.fspath(path)
    try:
        with open(os.path.expanduser(name), "rb") as file:
            return read_limited(file)
    except FileNotFoundError:
        raise NoContent(f"{name}: no such file") from None
    except NoContent as error:
        raise NoContent(f"{name}: {error}") from None
    except IsADirectoryError:
        cause = "it is a folder, not a file"
    except OSError as error:
        cause = f"it cannot be read ({error.strerror})"
    except ValueError as error:
        cause = str(error)
    raise ClassifierError(f"{name}: {cause}")


def read_limited(stream: IO[bytes]) -> bytes:
    """Read to the end, counting as it goes: pipes, servers and archives can misstate a size."""
    chunks, size = [], 0
    while chunk := stream.read(_CHUNK_BYTES):
        chunks.append(chunk)
        size += len(chunk)
        if size > MAX_MEGABYTES * 1_000_000:
            raise ClassifierError(f"it is larger than the limit of {MAX_MEGABYTES} MB")
    if not size:
        raise NoContent("the file is empty")
    return b"".join(chunks)
