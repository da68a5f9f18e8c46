"""Bytes to text, however the file was saved."""

import codecs
import re
from dataclasses import dataclass

from linkcalc.frame.errors import InputError, quoted
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.tables.limits import TableError

AUTO = "auto"
_UNICODE = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16, little-endian",
    "utf-16-be": "UTF-16, big-endian",
    "utf-32-le": "UTF-32, little-endian",
    "utf-32-be": "UTF-32, big-endian",
}
_CODE_PAGES = {
    "windows-1252": "Western European (Windows-1252)",
    "windows-1250": "Central European (Windows-1250)",
    "windows-1251": "Cyrillic (Windows-1251)",
    "windows-1253": "Greek (Windows-1253)",
    "windows-1254": "Turkish (Windows-1254)",
    "windows-1255": "Hebrew (Windows-1255)",
    "windows-1256": "Arabic (Windows-1256)",
    "windows-1257": "Baltic (Windows-1257)",
    "cp874": "Thai (Windows-874)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Simplified Chinese (GB 18030)",
    "cp950": "Traditional Chinese (Big5)",
    "cp949": "Korean (Windows-949)",
    "cp850": "Western European (DOS 850)",
    "mac-roman": "Western European (Mac)",
}
#: The label of each encoding that can be asked for.
ENCODINGS = _UNICODE | _CODE_PAGES

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_BINARY_FORMATS = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an old-style (.xls, .doc) or password-protected Office document",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a rich-text document",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
    b"GIF8": "a GIF image",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x89HDF": "an HDF5 file",
    b"\x93NUMPY": "a NumPy array",
    b"MATLAB 5.0 MAT": "a MATLAB data file",
    b"SQLite format 3\x00": "an SQLite database",
}
_SAMPLE_BYTES = 65_536
_CHUNK_BYTES = 1_000_000
# The same in nearly every Windows code page.
_SAFE_BYTES = bytes(range(128)) + "°²±µ–—‘’“”\xa0".encode("windows-1252")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")


@dataclass(frozen=True)
class Decoded:
    #: Not a string, which a single emoji would make four times the size.
    utf8: bytes
    encoding: str
    #: Nothing in a file says which code page it has.
    guessed: bool


def decode_text(file: LoadedFile, encoding: str = AUTO) -> str:
    """The file's text, without a byte-order mark and with "\\n" ending its lines."""
    try:
        return decode(file.content, encoding).utf8.decode()
    except TableError as error:
        raise InputError(f"{quoted(file.name)} {error}") from None


def decode(content: bytes, encoding: str = AUTO) -> Decoded:
    """A byte-order mark is believed over `encoding`."""
    for signature, kind in _BINARY_FORMATS.items():
        if content.startswith(signature):
            raise TableError(f"is {kind}, not text.")
    if encoding != AUTO and encoding not in ENCODINGS:
        raise TableError(f"cannot be read as {quoted(encoding)}: the encodings are {', '.join(ENCODINGS)}.")
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    name = marked or (_detect(content) if encoding == AUTO else encoding)
    utf8 = _to_utf8(content, name)
    for _ in range(2):  # a file that is saved twice can gain a second mark
        utf8 = utf8.removeprefix(codecs.BOM_UTF8)
    utf8 = utf8.rstrip(b"\x00\x1a")  # loggers pad; DOS ends with Ctrl-Z
    if b"\r" in utf8:
        utf8 = utf8.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\x00" in utf8:
        raise TableError(
            f"is not text, or is damaged: line {_line_at(utf8, utf8.index(0))} holds a zero byte."
        )
    guessed = encoding == AUTO and name in _CODE_PAGES and bool(content.translate(None, _SAFE_BYTES))
    return Decoded(utf8, name, guessed)


def _to_utf8(content: bytes, encoding: str) -> bytes:
    if (misfit := _first_misfit(content, encoding)) is not None:
        line = _line_at(content, misfit)
        problem = f"is not {ENCODINGS[encoding]} throughout: line {line} has a byte that does not fit."
        raise TableError(problem, "encoding")
    if encoding == "utf-8":
        return content
    chunks = (content[start : start + _CHUNK_BYTES] for start in range(0, len(content), _CHUNK_BYTES))
    return b"".join(text.encode() for text in codecs.iterdecode(chunks, encoding))


def _first_misfit(content: bytes, encoding: str) -> int | None:
    """Where the first byte that cannot be decoded is."""
    decoder = codecs.getincrementaldecoder(encoding)()
    for start in range(0, len(content), _CHUNK_BYTES):
        end = min(start + _CHUNK_BYTES, len(content))
        try:
            decoder.decode(content[start:end], final=end == len(content))
        except UnicodeDecodeError as error:
            return end - len(error.object) + error.start
    return None


def _line_at(content: bytes, place: int) -> int:
    return content.count(b"\n", 0, place) + 1


def _detect(content: bytes) -> str:
    sample = content[:_SAMPLE_BYTES]
    if wide := _wide_encoding(sample):
        return wide
    body = sample.rstrip(b"\x00").decode("latin-1")
    if len(_CONTROL.findall(body)) > max(1, len(body) / 50):
        raise TableError("is a binary file, not text.")
    misfit = _first_misfit(content, "utf-8")
    if misfit is None:
        return "utf-8"
    earliest = max(0, misfit - 1000)
    line_start = max(earliest, content.rfind(b"\n", earliest, misfit) + 1)
    from_misfit = content[line_start : line_start + _SAMPLE_BYTES]
    if not content[:line_start].isascii() or _is_mostly_utf8(from_misfit):
        return "utf-8"  # with a stray byte, whose line the decoding will name
    return _code_page(from_misfit)


def _is_mostly_utf8(sample: bytes) -> bool:
    """Text in a code page forms UTF-8 sequences only now and then, by chance."""
    text = sample.decode(errors="replace")
    misfits = text.count("\ufffd")
    return sum(not char.isascii() for char in text) - misfits > 2 * misfits


def _wide_encoding(sample: bytes) -> str | None:
    """UTF-16 or UTF-32 without a mark, from where the zero bytes of digits and separators fall."""
    sample = sample.rstrip(b"\x00") + b"\x00" * 3 if sample.endswith(b"\x00") else sample
    zeros = [sample[place::4].count(0) / max(1, len(sample[place::4])) for place in range(4)]
    if len(sample) < 8:
        return None
    if min(zeros[2:]) > 0.9 and zeros[0] < 0.5:
        return "utf-32-le"
    if min(zeros[:2]) > 0.9 and zeros[3] < 0.5:
        return "utf-32-be"
    even, odd = (zeros[0] + zeros[2]) / 2, (zeros[1] + zeros[3]) / 2
    if max(even, odd) > 0.3 and min(even, odd) < max(even, odd) / 3:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _code_page(sample: bytes) -> str:
    """Western where the odd letters stand alone, as accents do; statistics need more text than that."""
    lines = [line for line in sample.splitlines() if not line.isascii()]
    if len(sample) == _SAMPLE_BYTES and len(lines) > 1:
        lines.pop()  # it may end in half a character
    words = b"\n".join(lines)
    runs = re.findall(rb"[\x80-\xff]+", words)
    in_long_runs = sum(len(run) for run in runs if len(run) > 2)
    if in_long_runs < sum(map(len, runs)) / 3 and (latin := _latin_code_page(words)):
        return latin
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    names = {codecs.lookup(name).name: name for name in _CODE_PAGES}
    # Much double-byte text is also valid as half-width katakana, which few people write.
    ranked = from_bytes(words, cp_isolation=list(names))
    best = next((each for each in ranked if not re.search("[\uff61-\uff9f]", str(each))), None)
    return names.get(codecs.lookup(best.encoding).name, "windows-1252") if best else "windows-1252"


def _latin_code_page(words: bytes) -> str | None:
    """The first that decodes with no symbol in the middle of a word."""
    for name in ("windows-1252", "windows-1250", "mac-roman"):
        try:
            text = words.decode(name)
        except UnicodeDecodeError:
            continue
        if not re.search(r"[^\W\d][£¥¹³¾¿‡ˆ‰‹›ƒ¢¤¦¨¬¯¸][a-z]|(?<![\w/])[£¥¯][a-zó]", text):
            return name
    return None
