"""Who each row of a roster is: someone whom the drive has, or someone new."""

import re
from collections.abc import Sequence

from rap_core.files.people.directory import Directory, plain_name
from rap_core.files.people.entries import RosterEntry
from rap_core.files.sheets.cells import slug
from rap_core.files.sheets.issues import quoted
from rap_core.files.sheets.table import Table
from rap_core.folding import fold
from rap_core.model import Person
from rap_core.phrases import count, listed

NEW, ALL_NEW = "someone new", "all such are new"
SAME_PEOPLE, NEW_PEOPLE = "the same people", "new people"
COUNTS, IDS = "only counts rows", "their ids"
MOST_MISSED = 20
MOST_COMPARED = 500  # new names, each with every known one


def identify(
    entries: Sequence[RosterEntry], known: Directory, table: Table, id_column: int | None
) -> None:
    """Give each entry an id: the one it is known by, or else its own, its address or its name."""
    if known.people and id_column is not None and _only_counts(entries, known, table, id_column):
        table.taken.discard(id_column)
        for entry in entries:
            entry.id = ""
    taken = {entry.id for entry in entries if entry.id}
    as_floats = all(re.fullmatch(r"\d+(\.0+)?", id) for id in taken)
    for entry in (entry for entry in entries if entry.id):
        same = [] if known.by_id[entry.id] else known.by_plain_id[entry.id]
        if len(same) == 1 and same[0].id not in taken:
            entry.id = same[0].id
        elif as_floats and not known.by_id[entry.id]:
            entry.id = entry.id.partition(".")[0]
    if known.people:
        _question_namesakes([entry for entry in entries if entry.id], known, table)
    if not all(entry.id for entry in entries):
        _by_address_or_name(entries, known, table)


def _others_like(entry: RosterEntry, known: Directory) -> list[Person]:
    """Known people with the row's address or name, if its id is not theirs."""
    alike = known.by_email[entry.email] or known.by_plain_name[entry.name]
    return [] if any(person in alike for person in known.by_plain_id[entry.id]) else alike


def _only_counts(
    entries: Sequence[RosterEntry], known: Directory, table: Table, column: int
) -> bool:
    """1, 2, 3... are in doubt where they would rename people, or enter them twice."""
    if not table.counts_rows(column):
        return False
    doubled = [entry for entry in entries if _others_like(entry, known)]
    held = [(entry, person) for entry in entries for person in known.by_plain_id[entry.id]]
    renamed = [e for e, p in held if e.name and p.name != p.id and not _is_respelt(e.name, p.name)]
    if not doubled and 2 * len(renamed) <= len(held):
        return False
    question = "This column goes 1, 2, 3..., but the drive has other people under these ids, or"
    question += " these people under others. Does it only count rows, or hold their ids?"
    where, key = table.where(None, column), f"{table.kind}.numbering"
    return table.findings.insist(where, question, key, (COUNTS, IDS)) == COUNTS


def _question_namesakes(entries: Sequence[RosterEntry], known: Directory, table: Table) -> None:
    """One new person may share a name with a known one. When most of them do, the ids are off."""
    here = {entry.id for entry in entries}
    new = [entry for entry in entries if not known.by_id[entry.id]]
    twins = [
        (e, alike)
        for e in new
        if (alike := [p for p in _others_like(e, known) if p.id not in here])
    ]
    if not twins:
        return
    names = listed((quoted(entry.name or entry.email) for entry, _ in twins), 3)
    doubt = f"The drive has the same name or address under another id for {names}."
    where = table.where(twins[0][0].row)
    if len(twins) < 2 or 2 * len(twins) < len(new):
        table.findings.note(
            where, f"{doubt} Read as {count(len(twins), 'new person', 'new people')}."
        )
        return
    key, choices = f"{table.kind}.namesakes", (SAME_PEOPLE, NEW_PEOPLE)
    if table.findings.ask(where, f"{doubt} Who are they?", key, choices) == SAME_PEOPLE:
        for entry, alike in twins:
            entry.id = _which(entry, alike, table) or entry.id


def _by_address_or_name(entries: Sequence[RosterEntry], known: Directory, table: Table) -> None:
    ids = {
        entry.email.casefold(): entry.id for entry in reversed(entries) if entry.id and entry.email
    }
    taken = {entry.id for entry in entries if entry.id}
    keyed = [
        (entry.email.casefold() or fold(entry.name), entry) for entry in entries if not entry.id
    ]
    unknown: dict[str, RosterEntry] = {}
    for key, entry in keyed:
        if key not in ids and key not in unknown:
            if same := _plainly(entry, known, taken, table):
                ids[key] = _which(entry, same, table) or entry.email.lower() or entry.name
                taken.add(ids[key])
            else:
                unknown[key] = entry
    # Only those whom no other row names can be meant by a name that is nearly theirs.
    others = [person for person in known.people if person.id not in taken]
    spellings = [plain_name(person.name) for person in others] if unknown else []
    # A sheet that has most of the drive is a new copy, so whoever it lacks may well be respelt.
    is_new_copy = len(others) <= min(len(known.people) - len(others), MOST_MISSED)
    for n, (key, entry) in enumerate(unknown.items()):
        near = _near(entry.name, others, spellings) if others and n < MOST_COMPARED else []
        if is_new_copy and not near:
            near = [person for person in others if _is_alike(entry.name, person.name)][:3]
        near = [person for person in near if person.id not in taken]
        ids[key] = _if_so(entry, near, table) or entry.email.lower() or entry.name
        taken.add(ids[key])
    for key, entry in keyed:
        entry.id = ids[key]


def _plainly(entry: RosterEntry, known: Directory, taken: set[str], table: Table) -> list[Person]:
    if same := known.by_email[entry.email] or known.by_id[entry.email or entry.name]:
        return same
    same = [
        p for p in known.by_name[entry.name] if p.id not in taken and not (p.email and entry.email)
    ]
    if same:
        message = "Some rows are matched to people in the drive by their names alone."
        table.findings.note(table.sheet.where, message)
    return same


def _which(entry: RosterEntry, people: Sequence[Person], table: Table) -> str:
    ids = [person.id for person in people[:8]]
    if len(ids) < 2:
        return "".join(ids)
    message = f"Several people could be {quoted(entry.name or entry.email)}. Which id is meant?"
    sheet = f"{slug(entry.row.where)}." if entry.row.where else ""
    key = f"{table.kind}.who.{sheet}{entry.row.number}"
    answer = table.findings.ask(table.where(entry.row), message, key, [*ids, NEW])
    return answer if answer in ids else ""


def _if_so(entry: RosterEntry, near: Sequence[Person], table: Table) -> str:
    prefix, answers = f"{table.kind}.same.", table.findings.answers
    key = prefix + slug(entry.email or entry.name)
    are_all_new = any(k.startswith(prefix) and a == ALL_NEW for k, a in answers.items())
    if not near or (are_all_new and key not in answers):
        return ""

    def described(who: Person | RosterEntry) -> str:
        return f"{who.name} ({who.email})" if who.email else who.name

    ids = [person.id for person in near]
    message = f"Is {described(entry)} the same person as {' or '.join(map(described, near))}?"
    answer = table.findings.ask(table.where(entry.row), message, key, [*ids, NEW, ALL_NEW])
    return answer if answer in ids else ""


def _near(name: str, people: Sequence[Person], spellings: Sequence[str]) -> list[Person]:
    from rapidfuzz import fuzz, process

    found = process.extract(
        plain_name(name), spellings, scorer=fuzz.token_set_ratio, score_cutoff=80
    )
    ranked = (people[index] for _, _, index in found)
    return [person for person in ranked if _is_respelt(name, person.name)][:3]


def _is_respelt(one: str, other: str) -> bool:
    """With a slip, a title, a middle name or its words in another order, but no other number."""
    from rapidfuzz.distance import OSA

    first, second = plain_name(one), plain_name(other)
    if not (first and second) or re.findall(r"\d+", first) != re.findall(r"\d+", second):
        return False
    fewer, more = sorted((set(first.split()), set(second.split())), key=len)
    slips = 0 if len(first) < 7 else 1 if len(first) < 13 else 2
    apart = min(OSA.distance(first, second), OSA.distance(fold(one), fold(other)))
    return apart <= slips or (len(fewer) > 1 and fewer <= more)


def _is_alike(one: str, other: str) -> bool:
    """Li Wu and Li Woo, or A. Ibis and Asha Ibis: each word has one like it in the other name."""
    from rapidfuzz.distance import OSA

    def are_alike(word: str, another: str) -> bool:
        if word.isdigit() or another.isdigit():
            return word == another
        slips = 2 if word[0] == another[0] else 1
        is_short_form = word.startswith(another) or another.startswith(word)
        return is_short_form or OSA.distance(word, another) <= slips

    fewer, more = sorted((plain_name(one).split(), plain_name(other).split()), key=len)
    return bool(fewer) and all(any(are_alike(w, another) for another in more) for w in fewer)
