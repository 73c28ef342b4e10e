import pytest

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.etl.tables.decode import decode_text
from chrombank.etl.tables.options import TableOptions

RUSSIAN = "№;Время, с;Компонент\n1;390;н-декан\n"
GERMAN = "Fläche;Höhe;Größe\n1;2;Limonène\n"


@pytest.mark.parametrize("text", [RUSSIAN, GERMAN])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_unicode_with_or_without_a_mark(text, encoding):
    assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize(
    ("text", "page"),
    [
        (RUSSIAN, "cp1251"),
        ("№;RT\n1;6\n", "cp1251"),
        ("RT, с\n390\n", "cp1251"),
        ("name;rt\nС10;5\n", "cp1251"),
        (GERMAN, "cp1252"),
        ("name\nß-pinene\n", "cp1252"),
        ("T (°C);dose (µg)\n", "cp1252"),
    ],
)
def test_the_code_page_is_told_by_the_words(text, page):
    with journal() as said:
        assert decode_text(text.encode(page)) == text
    assert not said.warnings


@pytest.mark.parametrize("data", [b"name\n\xe0\n", "α-pinene".encode("gbk")])
def test_a_code_page_in_doubt_is_warned_of(data):
    with journal() as said:
        decode_text(data)
    assert "--encoding" in said.warnings[0]


def test_a_named_encoding_is_used():
    assert decode_text(RUSSIAN.encode("cp866"), "cp866") == RUSSIAN


def test_a_stray_byte_does_not_turn_utf8_into_a_code_page():
    with pytest.raises(DataError, match="row 3: byte 0xe8"):
        decode_text(GERMAN.encode() + b"Limon\xe8ne")


def test_line_ends():
    assert decode_text(b"a\r\nb\rc\r\r\nd\n\x1a") == "a\nb\nc\nd\n"


@pytest.mark.parametrize(
    "options", [{"encoding": "hex"}, {"separator": "ab"}, {"decimal": ";"}, {"time_unit": "h"}]
)
def test_options_are_checked(options):
    with pytest.raises(UsageError):
        TableOptions(**options)
