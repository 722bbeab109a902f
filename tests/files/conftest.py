import io

import openpyxl
import pytest

from rap_core.files import InputError, read_drive

SMALL = {
    "faculty": "id,name,topics,email\n"
    'f1,Zoë Müller,"Machine Learning;Speech, Language and Text",zoe@example.org\n'
    "f2,José Núñez,Security;Logic,jose@example.org\n"
    "f3,Asha Rao,Logic;Machine Learning,asha@example.org\n",
    "candidates": "id,name,topics,email\n"
    "0071,Ana Lima,Machine Learning;Logic,ana@example.org\n"
    '0072,Ben Okri,"Speech, Language and Text",ben@example.org\n'
    "0073,Chen Wei,Security,chen@example.org\n",
    "drive.toml": 'time_zone = "Asia/Kolkata"\ndays = [2030-06-10, 2030-06-11]\n'
    'hours = ["09:00", "17:00"]\nslot_minutes = 60\n',
}


@pytest.fixture
def folder(tmp_path_factory):
    """Makes a small drive folder in which the files given are added, replaced or (None) absent."""

    def make(files=(), **tables):
        path = tmp_path_factory.mktemp("drive")
        for name, content in (SMALL | dict(files) | tables).items():
            if content is not None:
                data = content.encode() if isinstance(content, str) else content
                (path / (name if "." in name else f"{name}.csv")).write_bytes(data)
        return path

    return make


@pytest.fixture
def read(folder):
    return lambda files=(), answers=None, **tables: read_drive(
        folder(files, **tables), answers=answers or {}
    )


@pytest.fixture
def issues(read):
    """The problems for which the drive is refused."""

    def found(*files, **tables):
        with pytest.raises(InputError) as refusal:
            read(*files, **tables)
        return refusal.value.issues

    return found


@pytest.fixture
def clean(read):
    return read()


@pytest.fixture
def xlsx():
    def make(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(data := io.BytesIO())
        return data.getvalue()

    return make
