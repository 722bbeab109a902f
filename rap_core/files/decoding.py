"""Bytes to text, whichever encoding a program saved them in."""

import codecs
import re
import unicodedata

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LATIN_PAGES = ("windows-1252", "windows-1250", "windows-1254", "macintosh", "cp850")
_OTHER_PAGES = ("windows-1251", "windows-1253", "windows-1255", "windows-1256", "koi8-r", "cp874")
_OTHER_PAGES_WIDE = ("cp932", "gb18030", "big5", "cp949")
CODE_PAGES = (*_LATIN_PAGES, *_OTHER_PAGES, *_OTHER_PAGES_WIDE)
_ALPHABETS = (
    "àâæçéèêëîïôœùûüÿ",  # French
    "áéíóúüñªºàèòïç",  # Spanish, Catalan
    "áâãàçéêíóôõúªº",  # Portuguese
    "äöüßéëï",  # German, Dutch
    "àèéìòù",  # Italian
    "åäöæøé",  # Nordic
    "áéíóúýðþæö",  # Icelandic
    "šžäöõü",  # Finnish, Estonian
    "ąćęłńóśźż",  # Polish
    "áäčďéěíĺľňóôřšťúůýž",  # Czech, Slovak
    "áéíóöőúüű",  # Hungarian
    "čćđšž",  # Croatian, Slovene
    "ăâîşţ",  # Romanian
    "çğıi̇öşüâ",  # Turkish
)
_UNLIKELY = re.compile(
    r"[a-z][À-ÞŒŠŽŸ]"  # a capital in mid-word
    r"|[A-Z][À-ÞŒŠŽŸ][a-z]"
    r"|^[ðß]|[aeiouy]þ|^ý|[^aeiouáéíóúr\W]ý|ý$|[^aeiouáéíóúæörg\W]ð|ð[dl]u?$|[aou]ø|ø[áaí]"
    r"|[aeiou]æ$|iæ|ñsk|ê[bdk]|^È|èe|èk|[ìù][a-z]|iè$|ão[a-z]{2}|[^\x00-\x7f]{3}"
)
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_MARKS_IN_TEXT = "‘’“”–—…•·°«»€£¥§©®™±×¿¡´„\xa0"
_STRAY = re.compile("[\udc80-\udcff]")
_GARBLED = re.compile(r"[A-Za-z\uff61-\uff9f]|[^\w\u0e31-\u0e4e\u3000-\u303f]")
_SAMPLE = 200_000


def decode(data: bytes) -> str:
    """The likeliest reading. Raises ValueError if the bytes are not text at all."""
    return decode_as(data, encodings(data)[0])


def decode_as(data: bytes, encoding: str) -> str:
    if encoding != "utf-8":
        return data.decode(encoding, "replace")
    # A letter pasted in by an older program is most likely in the Western code page.
    text = data.removeprefix(codecs.BOM_UTF8).decode(encoding, "surrogateescape")
    return _STRAY.sub(lambda stray: bytes([ord(stray[0]) & 0xFF]).decode("cp1252", "replace"), text)


def encodings(data: bytes) -> list[str]:
    """The encodings that the bytes may be in, likeliest first: just one where there is no doubt."""
    if unicode := _unicode_form(data):
        return [unicode]
    if data.count(0) > len(data) / 25 or len(re.findall(rb"[\x01-\x08\x0e-\x19]", data[:4096])) > 8:
        raise ValueError("This is not a text file.")
    if _decodes(data, "utf-8"):
        return ["utf-8"]
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE]
    if _is_utf8_with_strays(sample):
        return ["utf-8"]
    odd = {page: _odd_words(sample.decode(page, "replace")) for page in _LATIN_PAGES}
    if not odd["windows-1252"]:
        return ["windows-1252"]
    latin = sorted((page for page in odd if _decodes(data, page)), key=odd.__getitem__)
    if odd[latin[0]] < 0.5:
        return latin[:3]
    return list(dict.fromkeys([*_other_scripts(data), *latin[:2]]))


def _unicode_form(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > max(len(data[:2000]) / 8, 8 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _is_utf8_with_strays(data: bytes) -> bool:
    """Text in another encoding passes for UTF-8 only by chance, and then as no real word."""
    words = _WORD.findall(data.decode("utf-8", "surrogateescape"))
    sound = [word for word in words if not word.isascii() and not _STRAY.search(word)]
    broken = sum(bool(_STRAY.search(word)) for word in words)
    return len(sound) > 4 * broken or any(len(word) > 2 and not _is_odd(word) for word in sound)


def _odd_words(text: str) -> float:
    """The share of accented words that no language in the Latin alphabet would spell so."""
    words = {word for word in _WORD.findall(text) if not word.isascii()}
    return sum(map(_is_odd, words)) / max(len(words), 1)


def _is_odd(word: str) -> bool:
    if re.search(r"\w[^\w’–—´·…\xa0]\w|^[£¥][a-z]", word):
        return True
    for part in re.split(f"[{_MARKS_IN_TEXT}]", word):
        accented = {c for c in unicodedata.normalize("NFC", part.lower()) if not c.isascii()}
        if _UNLIKELY.search(part) or not any(accented <= set(known) for known in _ALPHABETS):
            return True
    return False


def _other_scripts(data: bytes) -> list[str]:
    from charset_normalizer import from_bytes

    pages = [page for page in _OTHER_PAGES + _OTHER_PAGES_WIDE if _decodes(data, page)]
    names = {codecs.lookup(page).name: page for page in pages}
    found = list(from_bytes(data[:_SAMPLE], cp_isolation=pages)) if pages else []
    ranked = [names.get(codecs.lookup(match.encoding).name) for match in found]
    # Short texts mislead the detector, but a wrong reading seldom comes out as plain words.
    sample = data[:_SAMPLE]
    garbled = {page: _garbled(decode_as(sample, page)) for page in [*filter(None, ranked), *pages]}
    return sorted(garbled, key=garbled.__getitem__)


def _garbled(text: str) -> float:
    """The share of foreign words with a symbol, a Latin letter or a capital in mid-word."""
    words = {word for word in _WORD.findall(text) if not word.isascii()}
    odd = (
        _GARBLED.search(word) or (word[1:] != word[1:].lower() and not word.isupper())
        for word in words
    )
    return round(sum(map(bool, odd)) / max(len(words), 1), 1)
