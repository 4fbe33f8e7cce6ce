"""Bytes to text, in whichever encoding a spreadsheet program chose."""

import codecs
import json
import re

from flowshop.layouts.headings import vocabulary, words_of
from flowshop.layouts.options import Doubt
from flowshop.support import text
from flowshop.support.errors import ShopError

MARKS = codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE
CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "cp950", "cp949")
NO_TEXT = b"%PDF", b"\xd0\xcf\x11\xe0"  # how a PDF and an old workbook begin
STRAY = re.compile("[\udc80-\udcff]")  # a byte that is not UTF-8, as Python keeps it


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    if data.startswith(NO_TEXT):
        raise ShopError("This is a PDF, an old .xls, or has a password. Save it as plain xlsx.")
    encoding = str(encoding) if encoding else _marked_encoding(data)
    notes: list[str] = []
    try:
        content = data.decode(encoding or "utf-8")
    except LookupError:
        raise ShopError(f"There is no encoding {encoding!r}. Try 'utf-8' or 'cp1252'.") from None
    except UnicodeError as error:
        if encoding:
            advice = "If it is not cut short, pass the right encoding=, such as 'cp1252'."
            raise ShopError(f"Cannot read the file as {encoding}: {error}. {advice}") from None
        content, notes = _from_code_page(data)
    if "\0" in content:
        raise ShopError("The file holds neither text nor a workbook. Save it as CSV or xlsx.")
    return content.lstrip("\ufeff").rstrip("\x1a"), notes


def _marked_encoding(data: bytes) -> str | None:
    if data.startswith(MARKS):
        return json.detect_encoding(data)
    even, odd = data[:400:2], data[1:400:2]  # UTF-16 has a zero byte beside each digit
    for half, other, encoding in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if half.count(0) > len(half) / 2 > 4 * other.count(0):
            return encoding
    return None


def _from_code_page(data: bytes) -> tuple[str, list[str]]:
    """A code page leaves no mark. Take one in which a heading makes sense, or else the Western."""
    known = frozenset().union(*vocabulary().values())

    def headings_in(page: str) -> int:
        words = words_of(data[:20_000].decode(page, "replace"))
        return sum(word in known and len(word) > 1 and not word.isascii() for word in words)

    page = max(CODE_PAGES, key=headings_in)
    utf8 = data.decode("utf-8", "surrogateescape")
    stray, sound = STRAY.findall(utf8), len(re.findall("[^\0-\x7f\udc80-\udcff]", utf8))
    if data.startswith(codecs.BOM_UTF8) or (sound >= len(stray) and not headings_in(page)):
        row = utf8.count("\n", 0, utf8.index(stray[0])) + 1
        note = f"The file is UTF-8 but for {text.count(len(stray), 'byte')}, first in row {row}."
        content = STRAY.sub(lambda at: bytes([ord(at[0]) % 256]).decode("cp1252", "replace"), utf8)
        return content, [Doubt(f"{note} Check the names there.")]
    content = data.decode(page, "replace")
    note = f"Read the text as Windows code page {page}. If names look wrong, pass encoding=."
    is_odd = page == "cp1252" and (sound or re.search("[^\0-\x7f]{3}", content))
    return content, [Doubt(note) if is_odd or "\ufffd" in content else note]
