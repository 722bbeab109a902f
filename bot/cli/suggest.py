"""`rap suggest`: the closest topics for many people at once."""

import logging
import sys
from collections import defaultdict
from pathlib import Path
from typing import Annotated

import typer

from bot.cli import options as o

DOCUMENTS = (".pdf", ".docx")  # a lone .txt is taken for a table, as spreadsheets save those too


def suggest(
    statements: Annotated[
        Path,
        typer.Argument(
            help="A table with the columns id and text, or a folder of PDF, DOCX and text files "
            "that are named by id.",
            exists=True,
        ),
    ],
    topics: Annotated[
        Path, typer.Option(help="The topics to choose from.", exists=True, dir_okay=False)
    ],
    top: Annotated[int, typer.Option(help="The most topics for one person.", min=1)] = 8,
    model: Annotated[
        bool, typer.Option(help="Match by meaning too, if the semantic extra is installed.")
    ] = True,
    answer: o.Answers = None,
) -> None:
    """Print CSV id,topics: the topics closest to each statement, best first."""
    from rap_core.files import csv_text, read_statements, read_topics
    from rap_core.files.sheets.cells import join_list
    from rap_core.files.sheets.issues import unreadable
    from rap_core.suggest import Suggester

    logging.basicConfig(format="%(message)s")
    logging.getLogger("rap_core.suggest").setLevel(logging.INFO)
    answers = dict(pair.partition("=")[::2] for pair in answer or ())
    with o.refusing_bad_input():
        if not (listed := read_topics(topics, answers)):
            raise unreadable(topics.name, "There are no topics in this file.")
        if statements.is_dir() or statements.suffix.lower() in DOCUMENTS:
            texts, failures = _read_documents(statements)
        else:
            texts, failures = read_statements(statements, answers), []

    suggester, rows = Suggester(listed, semantic=model), []
    with o.progress_bar() as progress:
        for done, (id, text) in enumerate(texts.items()):
            progress("Reading statements", done / len(texts))
            rows.append((id, join_list(suggester.suggest(text, top))))
    # As bytes, since Windows would write a redirected output in its own code page.
    sys.stdout.buffer.write(csv_text(("id", "topics"), rows).encode(errors="replace"))
    for message in failures:
        typer.echo(message, err=True)
    if unmatched := sum(not offered for _, offered in rows):
        typer.echo(f"No topic was found for {unmatched} of {len(rows)}.", err=True)
    raise typer.Exit(1 if failures else 0)


def _read_documents(source: Path) -> tuple[dict[str, str], list[str]]:
    """Each id's text, and a message for each file that gave none. a.pdf and a.txt are one id's."""
    from rap_core.files.sheets.issues import unreadable
    from rap_core.suggest.documents import MOST_BYTES, UnreadableDocument, read_document

    paths = [
        path
        for path in (sorted(source.iterdir()) if source.is_dir() else [source])
        if path.is_file() and not path.name.startswith((".", "~$", "Thumbs.db", "desktop.ini"))
    ]
    if not paths:
        raise unreadable(str(source), "There are no documents in this folder.")
    texts: dict[str, str] = defaultdict(str)
    failures = []
    for path in paths:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
        try:
            texts[path.stem] += read_document(path.name, data) + "\n"
        except UnreadableDocument as error:
            texts.setdefault(path.stem, "")
            failures.append(f"{path.name}: {error}")
    return texts, failures
