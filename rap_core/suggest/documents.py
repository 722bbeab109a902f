"""The text of a statement or CV. Its kind is told from its contents, since names often lie."""

import io
import logging
import re
import zipfile
from pathlib import PurePath
from xml.etree import ElementTree

MOST_BYTES = 20 * 2**20  # the most that Telegram lets a bot download
MOST_UNPACKED_BYTES = 30 * 2**20
MOST_PAGES = 200
MOST_CHARACTERS = 600_000
LEAST_LETTERS_A_PAGE = 20  # a scan can still carry a page number or the scanner's name as text

SCANNED = (
    "That document looks like a scan or a picture, so it has no text that I can read. "
    "Please send a version with text, or type a few sentences."
)
LOCKED = "That document is locked with a password. Please send a copy without one."
BROKEN = (
    "That document seems to be damaged, so I cannot open it. Please save it again and resend it."
)
EMPTY = "That document is empty. Please send another, or type a few sentences."
TOO_LARGE = (
    f"That document is too large: I can read up to {MOST_BYTES // 2**20} MB and about "
    f"{MOST_PAGES} pages. Please send a shorter one."
)
UNPACKS_HUGE = "That document unpacks to something too large to read. Please send a simpler copy."
OTHER_TYPE = "I cannot read that type of file. Please send a PDF, a Word (.docx) or a text file."

OLD_OFFICE = b"\xd0\xcf\x11\xe0"  # .doc, and also the wrapper of a .docx with a password
MARKUP = (".htm", ".html", ".ps", ".rtf", ".svg")  # text, but mostly not the author's words
HYPHEN_AT_LINE_END = re.compile(r"(?<=[a-z])-\n(?=[a-z])")
WORD_PARTS = ("word/document", "word/header", "word/footer", "word/footnotes", "word/endnotes")
WORD_SEPARATORS = {"p": "\n", "br": "\n", "cr": "\n", "tab": " ", "noBreakHyphen": "-"}


class UnreadableDocument(ValueError):
    """Its message is for the sender: what is wrong, and what to do."""


def read_document(name: str, data: bytes) -> str:
    """The whole text of a PDF, DOCX or text file."""
    if len(data) > MOST_BYTES:
        raise UnreadableDocument(TOO_LARGE)
    try:
        text = _read(PurePath(name).suffix.lower(), data)
    except UnreadableDocument:
        raise
    except Exception as error:  # a damaged file can make a parser fail in any way at all
        raise UnreadableDocument(BROKEN) from error
    if len(text) > MOST_CHARACTERS:
        raise UnreadableDocument(TOO_LARGE)
    if not text.strip():
        raise UnreadableDocument(EMPTY)
    return "\n".join(text.strip().splitlines())


def _read(suffix: str, data: bytes) -> str:
    if b"%PDF-" in data[: 1024 if suffix == ".pdf" else 8]:
        return _pdf(data)
    if data.startswith(b"PK\x03\x04"):
        return _docx(data)
    if data.startswith(OLD_OFFICE):
        locked = "EncryptedPackage".encode("utf-16-le") in data
        raise UnreadableDocument(LOCKED if locked else OTHER_TYPE)
    if data.startswith((b"\xff\xd8\xff", b"\x89PNG")):
        raise UnreadableDocument(SCANNED)
    if data and suffix in (".pdf", ".docx"):
        raise UnreadableDocument(BROKEN)
    if data.startswith(b"{\\rtf") or suffix in MARKUP:
        raise UnreadableDocument(OTHER_TYPE)
    return _plain_text(data)


def _pdf(data: bytes) -> str:
    from pypdf import PdfReader
    from pypdf.errors import LimitReachedError

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # its warnings can quote the document
    reader = PdfReader(io.BytesIO(data))
    # Many PDFs are encrypted only against printing or copying, and open with no password.
    if reader.is_encrypted and not reader.decrypt(""):
        raise UnreadableDocument(LOCKED)
    if len(reader.pages) > MOST_PAGES:
        raise UnreadableDocument(TOO_LARGE)
    try:
        unpacked = 0
        for page in reader.pages:
            contents = page.get_contents()
            unpacked += 0 if contents is None else len(contents.get_data())
            if unpacked > MOST_UNPACKED_BYTES:
                raise UnreadableDocument(UNPACKS_HUGE)
        text = "\n".join(page.extract_text() for page in reader.pages)
    except LimitReachedError:
        raise UnreadableDocument(UNPACKS_HUGE) from None
    letters = sum(map(str.isalpha, text))
    is_sparse = letters < LEAST_LETTERS_A_PAGE * len(reader.pages)
    if not letters or (is_sparse and all(page.images for page in reader.pages)):
        raise UnreadableDocument(SCANNED)
    return HYPHEN_AT_LINE_END.sub("", text)


def _docx(data: bytes) -> str:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = [
            part
            for kind in WORD_PARTS
            for part in archive.infolist()
            if part.filename.startswith(kind) and part.filename.endswith(".xml")
        ]
        if not parts:
            raise UnreadableDocument(OTHER_TYPE)
        if any(part.flag_bits & 1 for part in parts):
            raise UnreadableDocument(LOCKED)
        if sum(part.file_size for part in parts) > MOST_UNPACKED_BYTES:
            raise UnreadableDocument(UNPACKS_HUGE)
        pieces = []
        for part in parts:
            with archive.open(part) as xml:
                for _, element in ElementTree.iterparse(xml):
                    tag = element.tag.rpartition("}")[2]
                    piece = element.text if tag == "t" else WORD_SEPARATORS.get(tag)
                    pieces.append(piece or "")
                    element.clear()
        text = "".join(pieces)
        if not text.strip() and any("media/" in name for name in archive.namelist()):
            raise UnreadableDocument(SCANNED)
    return text


def _plain_text(data: bytes) -> str:
    from rap_core.files.sheets.decoding import decode

    try:
        return decode(data)
    except ValueError:
        raise UnreadableDocument(OTHER_TYPE) from None
