"""The bytes behind a URL. Nothing is printed, cached or left in the working folder."""

import os
import string
import tempfile
from http import HTTPStatus
from http.client import HTTPException
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlsplit
from urllib.request import url2pathname, urlopen

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.plumbing.files import NoContent, read_bytes, read_limited

TIMEOUT_SECONDS = 60


def read_url(url: str) -> bytes:
    """Return the content, which is never empty. An error starts with the URL."""
    try:
        return _content(url)
    except HTTPError as error:
        error.close()
        kind = (
            NoContent if error.code in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE) else ClassifierError
        )
        raise kind(f"{url}: the server answered {error.code} {error.reason}") from None
    except URLError as error:
        cause = f"it cannot be downloaded ({error.reason})"
    except ClassifierError as error:
        raise type(error)(f"{url}: {error}") from None
    except (OSError, HTTPException, ValueError) as error:
        cause = f"it cannot be downloaded ({error})"
    raise ClassifierError(f"{url}: {cause}")


def _content(url: str) -> bytes:
    parts = urlsplit(url)
    if parts.scheme == "file" and parts.netloc in ("", "localhost"):
        return read_bytes(url2pathname(parts.path))
    if parts.scheme not in ("http", "https", "cellcollective"):
        raise ClassifierError("only http, https, cellcollective and local file URLs are supported")
    if parts.scheme == "cellcollective" or f".{parts.hostname}".endswith(".cellcollective.org"):
        return _export_from_cell_collective(url)
    with urlopen(quote(url, safe=string.punctuation), timeout=TIMEOUT_SECONDS) as response:
        data = read_limited(response)
        # A truncated .bnet would load without an error, as a different model.
        if response.length:
            raise ClassifierError("the download broke off before its end")
    return data


def _export_from_cell_collective(url: str) -> bytes:
    """Download with CoLoMoTo's client, which knows the site's protocol, to a temporary folder."""
    import cellcollective  # type: ignore[import-untyped, unused-ignore]

    # The address of a model's page stands for its export; any other is taken as it is.
    export = cellcollective.connect(url).sbml_urls[0] if cellcollective.url_matches(url) else url
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "model.sbml")
        try:
            cellcollective.cellcollective_retrieve(export, path)
        except OSError:
            raise
        except Exception as error:  # The client raises plain exceptions and failed assertions.
            raise ClassifierError(f"Cell Collective gave no model ({error})") from None
        with open(path, "rb") as file:
            return read_limited(file)
