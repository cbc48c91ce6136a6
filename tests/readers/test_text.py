import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.text import decode, statements

TEXT = "café, B # 5 €\nB, 1\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_encodings(encoding, mark, line_end):
    assert decode((mark + TEXT.replace("\n", line_end)).encode(encoding)) == TEXT


def test_windows_code_page():
    assert decode(TEXT.encode("windows-1252")) == TEXT


@pytest.mark.parametrize(
    ("declared", "actual"),
    [("ISO-8859-7", "iso-8859-7"), ("ISO-8859-7", "utf-8"), ("UTF-8", "utf-16")],
)
def test_xml_declaration_counts_unless_the_bytes_say_otherwise(declared, actual):
    text = f'<?xml version="1.0" encoding="{declared}"?><a>NFκB</a>'
    assert decode(text.encode(actual)) == text


@pytest.mark.parametrize("data", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", TEXT.encode("utf-16")[:-1]])
def test_what_is_no_text_is_refused(data):
    with pytest.raises(ClassifierError, match="text"):
        decode(data)


def test_statements_keep_their_line_numbers():
    text = '# title\n\n A, B # why\n"C#1", A,,\n'
    assert list(statements(text)) == [("line 3", "A, B"), ("line 4", '"C#1", A')]


def test_a_stray_byte_does_not_garble_utf8():
    assert decode("NFκB # 5 ".encode() + "€".encode("windows-1252")) == "NFκB # 5 €"
