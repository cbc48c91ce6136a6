import re

import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_FILE_MEGABYTES
from colomoto_classifier.readers.files import read_bytes


def test_home_folder_is_expanded(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / "model").write_bytes(b"A, A")
    assert read_bytes("~/model") == b"A, A"


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("missing", "no such file"),
        ("folder", "it is a folder"),
        ("empty", "the file is empty"),
        ("empty/inside", "it cannot be read"),
        ("huge", "it is larger than the limit"),
    ],
)
def test_error_names_the_file_and_the_cause(tmp_path, name, cause):
    (tmp_path / "folder").mkdir()
    (tmp_path / "empty").touch()
    with open(tmp_path / "huge", "wb") as file:
        file.truncate(MAX_FILE_MEGABYTES * 1_000_000 + 1)
    with pytest.raises(ClassifierError, match=re.escape(f"{tmp_path / name}: {cause}")):
        read_bytes(tmp_path / name)
