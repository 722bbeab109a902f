"""Which of the files or sheets whose names suggest a table are to be read."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import PurePath

from rap_core.files.kinds import ADD_UP, ROSTERS, named_table
from rap_core.files.people.roster_columns import ALL
from rap_core.files.sheets.cells import slug
from rap_core.files.sheets.headings import Match
from rap_core.files.sheets.issues import Findings
from rap_core.files.sheets.table import NONE

DECLINED = ""
AreParts = Callable[[Sequence[str]], bool]


def chosen(
    where: str,
    names: Mapping[str, str],
    findings: Findings,
    skip: Collection[str] = (),
    are_parts: AreParts = lambda names: False,
) -> dict[str, str]:
    """The table of each that its name settles, or DECLINED. `names` gives what each is called."""
    found: dict[str, dict[str, Match]] = defaultdict(dict)
    tables: dict[str, str] = {}
    for name, called in names.items():
        table, sureness = named_table(called)
        if table in skip and sureness > Match.MENTION:
            tables[name] = DECLINED
        elif (
            sureness and table not in skip and (table == "drive" or ".toml" not in name.casefold())
        ):
            found[table][name] = sureness
    for table, options in found.items():
        offered, picked = _picked(where, table, options, findings, are_parts)
        tables |= dict.fromkeys(offered, DECLINED) | dict.fromkeys(picked, table)
    return tables


def _picked(
    where: str, table: str, options: Mapping[str, Match], findings: Findings, are_parts: AreParts
) -> tuple[list[str], list[str]]:
    """Those that were considered, and those to read. Any other is judged by what is in it."""
    best, adds_up = max(options.values()), table in ADD_UP  # as busy.csv and availability.csv do
    enough = min(best, Match.SYNONYM) if adds_up else best
    offered = [name for name, sureness in options.items() if sureness >= enough]
    has_copies = len(set(map(_kind_of, offered))) < len(offered)
    are_rivals = has_copies or (len(offered) > 1 and not adds_up)
    if not are_rivals and (best > Match.MENTION or table in ROSTERS):
        return offered, offered
    key = f"{table}.file"
    if table in ROSTERS and key not in findings.answers and are_parts(offered):
        return offered, offered
    together = [ALL] if len(offered) > 1 and (adds_up or table in ROSTERS) else []
    answer = findings.ask(
        where, f"Which has the {table}, if any?", key, [*offered[:8], *together, NONE]
    )
    if answer is None and table in ROSTERS:
        return offered, offered[:1]  # so that the other tables' problems are found too
    return offered, [name for name in offered if answer in (name, ALL)]


def _kind_of(name: str) -> str:
    return "".join(filter(str.isalpha, slug(PurePath(name).stem).replace("copy", "")))
