import io
import zipfile

import pytest
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject

from rap_core.suggest import documents
from rap_core.suggest.documents import UnreadableDocument, read_document

STATEMENT = "José’s thesis is on naïve Bayes.\nHe also likes robots."
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def pdf(*pages, picture=False):
    file = io.BytesIO()
    with PdfPages(file) as book:
        for text in pages:
            figure = Figure()
            figure.text(0.1, 0.5, text)
            if picture:
                figure.figimage([[0, 1], [1, 0]])
            book.savefig(figure)
    return file.getvalue()


def saved(writer):
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def encrypted(password):
    writer = PdfWriter(clone_from=io.BytesIO(pdf("Robots")))
    writer.encrypt(password, "owner", algorithm="AES-128")
    return saved(writer)


def blank_pdf(pages, drawing=b""):
    writer, stream = PdfWriter(), DecodedStreamObject()
    stream.set_data(drawing)
    for _ in range(pages):
        writer.add_blank_page(100, 100).replace_contents(stream.flate_encode())
    return saved(writer)


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def docx(body, others=None):
    document = f'<document xmlns="{WORD}"><body>{body}</body></document>'
    return zipped({"word/document.xml": document, **(others or {})})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_text_is_read_in_any_usual_encoding(encoding, newline):
    assert read_document("me.txt", STATEMENT.replace("\n", newline).encode(encoding)) == STATEMENT


@pytest.mark.parametrize("name", ["cv.pdf", "CV.PDF", "cv", "cv.docx"])
def test_every_page_of_a_pdf_is_read_whatever_it_is_called(name):
    assert read_document(name, pdf("Robots", "", "Compilers")).split() == ["Robots", "Compilers"]


def test_a_word_hyphenated_across_lines_of_a_pdf_is_whole_again():
    assert read_document("cv.pdf", pdf("I study cryp-\ntography")) == "I study cryptography"


def test_a_pdf_protected_only_against_copying_is_read():
    assert read_document("cv.pdf", encrypted("")) == "Robots"


def test_a_docx_is_read_with_its_tables_and_headers_but_not_its_deletions():
    body = (
        "<p><r><t>Ro</t></r><r><t>bots</t><tab/><t>2024</t></r><del><r><delText>Law</delText></r>"
        "</del></p><tbl><tr><tc><p><r><t>Compilers</t></r></p></tc></tr></tbl>"
    )
    header = {"word/header1.xml": f'<hdr xmlns="{WORD}"><p><r><t>Asha</t></r></p></hdr>'}

    assert read_document("cv.docx", docx(body, header)) == "Robots 2024\nCompilers\nAsha"


REFUSED = {
    "scan.pdf": (lambda: pdf("", picture=True), "scan"),
    "stamped-scan.pdf": (lambda: pdf("Page 1", "Page 2", picture=True), "scan"),
    "scan.docx": (lambda: docx("<p/>", {"word/media/image1.png": "..."}), "scan"),
    "photo.jpg": (lambda: b"\xff\xd8\xff\xe0\0\x10JFIF", "picture"),
    "locked.pdf": (lambda: encrypted("secret"), "password"),
    "locked.docx": (lambda: documents.OLD_OFFICE + "EncryptedPackage".encode("utf-16"), "password"),
    "cut.pdf": (lambda: pdf("Robots")[:300], "damaged"),
    "cut.docx": (lambda: docx("<p/>")[:60], "damaged"),
    "unclosed.docx": (lambda: docx("<p>"), "damaged"),
    "error-page.pdf": (lambda: b"<html>Please sign in</html>", "damaged"),
    "empty.pdf": (lambda: b"", "empty"),
    "blank.txt": (lambda: b" \r\n", "empty"),
    "heavy.txt": (lambda: bytes(documents.MOST_BYTES + 1), "too large"),
    "long.txt": (lambda: b"a " * documents.MOST_CHARACTERS, "too large"),
    "book.pdf": (lambda: blank_pdf(documents.MOST_PAGES + 1), "too large"),
    "swollen.docx": (lambda: docx(" " * documents.MOST_UNPACKED_BYTES), "unpacks"),
    "swollen.pdf": (lambda: blank_pdf(2, b" " * documents.MOST_UNPACKED_BYTES), "unpacks"),
    "old.doc": (lambda: documents.OLD_OFFICE + bytes(500), "type of file"),
    "marks.xlsx": (lambda: zipped({"xl/workbook.xml": "<workbook/>"}), "type of file"),
    "cv.rtf": (lambda: rb"{\rtf1 Robots}", "type of file"),
    "program": (lambda: bytes(range(256)), "type of file"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_an_unreadable_document_is_refused_with_its_cause(name):
    make, cause = REFUSED[name]

    with pytest.raises(UnreadableDocument, match=cause):
        read_document(name, make())
