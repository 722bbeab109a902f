"""How often the first suggestions include a topic that a text's own authors chose."""

import csv
from pathlib import Path
from time import process_time

from rich.console import Console
from rich.table import Table

from rap_core.files import read_statements, read_topics
from rap_core.suggest import Suggester

STATEMENTS = Path(__file__).resolve().parents[2] / "shared" / "data" / "statements"
TOPS = (1, 3, 8)


def main() -> None:
    console = Console()
    if not STATEMENTS.is_dir():
        console.print("Suggestions: skipped, because ../shared is absent.")
        return
    topics = read_topics(STATEMENTS / "topics.csv")
    texts = read_statements(STATEMENTS / "statements.csv")
    with (STATEMENTS / "chosen.csv").open(encoding="utf-8") as file:
        chosen = {row["id"]: set(row["topics"].split(";")) for row in csv.DictReader(file)}

    tops = (f"Top {top}" for top in TOPS)
    table = Table("Method", *tops, "ms a text", title="Suggestions")
    table.caption = "These texts were in view during the design. Expect less on others."
    for method, semantic in (("Words", False), ("Words and model", True)):
        suggester = Suggester(topics, semantic)
        if semantic and not suggester.uses_model:
            table.caption = "The model could not be had, so it was not measured."
            continue
        began = process_time()
        offered = {id: suggester.suggest(text, max(TOPS)) for id, text in texts.items()}
        took = process_time() - began
        hits = [sum(not chosen[id].isdisjoint(offered[id][:top]) for id in texts) for top in TOPS]
        shares = (f"{hit / len(texts):.3f}" for hit in hits)
        table.add_row(method, *shares, f"{1000 * took / len(texts):.0f}")
    console.print(table)


if __name__ == "__main__":
    main()
