import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.text import decode, statements

TEXT = "café, B # 5 €\nB, 1\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_encodings(encoding, mark, line_end):
    assert decode((mark + TEXT.replace("\n", line_end)).encode(encoding)) == TEXT


@pytest.mark.parametrize("text", [TEXT, "Größe,ação,Éclair,5 µM,37 °C"])
def test_windows_code_page(text):
    assert decode(text.encode("windows-1252")) == text


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("NFκB", "gbk"),
        ("凋亡", "gbk"),
        ("凋亡", "big5"),
        ("ポ", "shift_jis"),
        ("세포", "euc-kr"),
        ("апоптоз", "windows-1251"),
    ],
)
def test_another_code_page_is_warned_of_except_in_a_comment(name, encoding):
    assert decode(f"A, B # {name}".encode(encoding)).startswith("A, B #")
    with pytest.warns(ClassifierWarning, match="gives 'A, .*save the file as UTF-8"):
        decode(f"# title\rA, {name}".encode(encoding))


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


def test_a_stray_byte_that_garbles_utf8_is_pointed_out():
    with pytest.warns(ClassifierWarning, match="not UTF-8"):
        decode("NFκB # 5 ".encode() + "€".encode("windows-1252"))


@pytest.mark.parametrize("text", ["CD3,Ä,CD3,p53\n", "IL-1ß\n€", "€,TNF±", "é, B"])
@pytest.mark.parametrize(
    "encoding", ["cp1252", "utf-8", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"]
)
def test_short_texts_that_read_like_other_scripts(text, encoding):
    assert decode(text.encode(encoding)) == text
