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
_EAST_ASIAN_PAGES = ("cp932", "gb18030", "big5", "cp949")
CODE_PAGES = (*_LATIN_PAGES, *_OTHER_PAGES, *_EAST_ASIAN_PAGES)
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
_MISREAD = re.compile(
    r"[a-z][À-ÞŒŠŽŸ]"  # a capital in mid-word
    r"|[A-Z][À-ÞŒŠŽŸ][a-z]"
    r"|^ß"
    r"|^ð|[^aeiouáéíóúæörg\W]ð|ð[dl]u?$"  # Turkish ğ, as in "Daðlý"
    r"|[aeiouy]þ"  # Turkish ş, as in "Ayþe"
    r"|^ý|[^aeiouáéíóúr\W]ý|ý$"  # Turkish dotless i, as in "Yýlmaz"
    r"|[aou]ø|ø[áaí]"  # Czech ř, as in "Dvoøák"
    r"|^È|èe|èk|iè$"  # Czech and Slovene č, as in "Èapek"
    r"|[ìù][a-z]"  # Czech ě and ů, as in "Nìmec"
    r"|[aeiou]æ$|iæ"  # Croatian ć, as in "Petroviæ"
    r"|ñsk|ê[bdk]"  # Polish ń and ę, as in "Kamiñski"
    r"|ão[a-z]{2}"  # Portuguese has this only at the end of a word
    r"|[^\x00-\x7f]{3}"  # another script altogether
)
"""Spellings that arise when text in some other code page is read as Western."""
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
_MARKS_IN_TEXT = "‘’“”–—…•·°«»€£¥§©®™±×¿¡´„\xa0"
_STRAY = re.compile("[\udc80-\udcff]")  # how `surrogateescape` keeps a byte that is not UTF-8
_GARBLED = re.compile(
    r"[A-Za-z\uff61-\uff9f]"  # a Latin letter, or the half-width katakana that cp932 makes of noise
    r"|[^\w\u0e31-\u0e4e\u3000-\u303f]"  # a symbol, other than Thai vowels and CJK punctuation
)
_CONTROL_BYTE = re.compile(rb"[\x01-\x08\x0e-\x19]")
_SYMBOL_IN_WORD = re.compile(r"\w[^\w’–—´·…\xa0]\w|^[£¥][a-z]")  # Polish "Ma³gorzata", "£ukasz"
_SAMPLE = 200_000  # bytes: thousands of names, and still judged at once
_MOST_NULS = 1 / 25  # of all bytes; some exports pad a few cells with them
_MOST_CONTROL_BYTES = 8  # in the first 4 KB, where a picture or an archive has hundreds
_MOST_ODD_WORDS = 0.5  # beyond this share, the text is not in the Latin alphabet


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
    controls = len(_CONTROL_BYTE.findall(data[:4096]))
    if data.count(0) > _MOST_NULS * len(data) or controls > _MOST_CONTROL_BYTES:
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
    if odd[latin[0]] < _MOST_ODD_WORDS:
        return latin[:3]
    return list(dict.fromkeys([*_other_scripts(data), *latin[:2]]))


def _unicode_form(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows by the NUL in every Latin letter, all on one side.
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
    if _SYMBOL_IN_WORD.search(word):
        return True
    for part in re.split(f"[{_MARKS_IN_TEXT}]", word):
        accented = {c for c in unicodedata.normalize("NFC", part.lower()) if not c.isascii()}
        if _MISREAD.search(part) or not any(accented <= set(known) for known in _ALPHABETS):
            return True
    return False


def _other_scripts(data: bytes) -> list[str]:
    from charset_normalizer import from_bytes

    pages = [page for page in _OTHER_PAGES + _EAST_ASIAN_PAGES if _decodes(data, page)]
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
