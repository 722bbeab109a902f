"""Finding the person whom a cell names by id, name or e-mail."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache, partial

from rap_core.files.forms.responses import response_counter
from rap_core.files.sheets import headings
from rap_core.files.sheets.cells import EMAIL, is_nothing, slug, split_list, whole_number
from rap_core.files.sheets.issues import quoted, unreadable
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.folding import fold
from rap_core.model import Faculty, Person

SKIP, SKIP_ALL = "skip", "skip all unknown"
MOST_GUESSES = 50  # each one compares a name with everybody's
_NOBODY = re.compile(r"no( (known )?conflicts?( of interests?)?| one)?|nobody|not applicable")
_BETWEEN_NAMES = re.compile(r"[,|/&+]|\band\b")
_TITLES = {"dr", "prof", "professor", "mr", "mrs", "ms", "miss", "mx", "phd", "assoc", "asst"}


def role_of(person: Person) -> str:
    return "faculty" if isinstance(person, Faculty) else "candidate"


def plain_id(text: str) -> str:
    """As it would be after a spreadsheet had taken it for a number: 71 for 0071 and for 71.0."""
    if text.isdecimal() and len(text) < 100:
        return str(int(text))
    if text[:1] == "'" and text[1:].isdecimal():
        return plain_id(text[1:])
    number = whole_number(text) if text[:1].isdigit() and re.search("[.,+ ]", text) else None
    return text.casefold() if number is None else str(number)


def plain_name(text: str) -> str:
    """The same for "Dr. Zoë Müller" and "MULLER, Zoe"."""
    return " ".join(sorted(word for word in fold(text).split() if word not in _TITLES))


class Index:
    """People by some key, worked out only if it is ever needed."""

    def __init__(self, people: Sequence[Person], field: str, key: Callable[[str], str]) -> None:
        self._people, self._field, self._key = people, field, key

    @cached_property
    def _entries(self) -> dict[str, list[Person]]:
        entries = defaultdict(list)
        for person in self._people:
            if key := self._key(getattr(person, self._field)):
                entries[key].append(person)
        return entries

    def __getitem__(self, text: str) -> list[Person]:
        return self._entries.get(self._key(text), []) if self._entries else []


class Directory:
    def __init__(self, people: Iterable[Person], what: str) -> None:
        self.people, self.what = tuple(people), what
        self.by_id = Index(self.people, "id", str)
        self.by_plain_id = Index(self.people, "id", plain_id)
        self.by_email = Index(self.people, "email", str.casefold)
        self.by_name = Index(self.people, "name", fold)
        self.by_plain_name = Index(self.people, "name", plain_name)
        self._found: dict[str, list[Person]] = {}
        self._guesses: dict[str, list[Person]] = {}

    def matches(self, text: str) -> list[Person]:
        """Everyone whom the text could mean, by the most exact reading that fits anybody."""
        if text not in self._found:
            self._found[text] = self._look_up(text)
        return self._found[text]

    def names_any(self, cell: str) -> bool:
        return any(map(self.matches, self.split(cell)))

    def _look_up(self, text: str) -> list[Person]:
        found = self.by_id[text] or ("@" in text and self.by_email[text]) or self.by_plain_id[text]
        found = found or self.by_name[text] or self.by_plain_name[text]
        if not found and (both := re.fullmatch(r"([^(<]+)[(<]([^()<>]+)[)>]", text)):
            inside, outside = self.matches(both[2].strip()), self.matches(both[1].strip())
            return [p for p in inside if p in outside] or inside + outside
        return found

    def find(self, table: Table, row: Row, columns: Sequence[int]) -> Person | None:
        """The one person whom these cells of a row name, or None once that has been reported."""
        said = [(c, row.cells[c]) for c in columns if row.cells[c]]
        if not said:
            table.refuse(row, columns[0], f"The {self.what} is missing.")
            return None
        found = [people for _, text in said if (people := self.matches(text))]
        if len(said) > 1 and not found:
            found = [self.matches(" ".join(t for _, t in said if not EMAIL.fullmatch(t)))]
        agreed = [p for p in found[0] if all(p in people for people in found[1:])] if found else []
        options = agreed or list(dict.fromkeys(p for people in found for p in people))
        return self._settle(table, row, *said[0], options)

    def split(self, cell: str) -> list[str]:
        """The people in a list, as it names them. A comma may be part of a name."""
        if self.by_id[cell] or (";" not in cell and self.matches(cell)):
            return [cell]
        items = []
        for item in split_list(cell):
            if self.matches(item):
                items.append(item)
            elif not is_nothing(item) and not _NOBODY.fullmatch(fold(item)):
                parts = [part.strip() for part in _BETWEEN_NAMES.split(item) if part.strip()]
                parts = item.split() if all(self.by_id[word] for word in item.split()) else parts
                items += parts if any(map(self.matches, parts)) else [item]
        return items

    def find_each(self, table: Table, row: Row, columns: Sequence[int]) -> list[Person]:
        """Like `find`, except for a cell that lists people, and for "Student 1", "Student 2"."""
        if len(columns) == 1:
            are_several = len(self.split(row.cells[columns[0]])) > 1
        else:
            are_several = _are_numbered(tuple(table.headings[column] for column in columns))
        if are_several:
            return self.find_all(table, row, columns)
        return [person] if (person := self.find(table, row, columns)) else []

    def find_all(self, table: Table, row: Row, columns: Iterable[int]) -> list[Person]:
        found = (
            self._settle(table, row, column, text, self.matches(text))
            for column in columns
            for text in self.split(row.cells[column])
        )
        return [person for person in found if person]

    def _settle(
        self, table: Table, row: Row, column: int, text: str, options: list[Person]
    ) -> Person | None:
        if len(options) == 1:
            return options[0]
        key, answers = f"{table.kind}.{self.what.split()[0]}.{slug(text)}", table.findings.answers
        if options:
            key, last = f"{key}.{row.number}", [SKIP]
            if len({person.id for person in options}) == 1:
                key = key.rpartition(".")[0]  # an id that both roles use
            message = f"{quoted(text)} could be {_described(options)}. Which is meant?"
        else:
            options, last = self.by_id[answers.get(key, "")] or self._near(text), [SKIP, SKIP_ALL]
            message = f"There is no {self.what} {quoted(text)}."
            message += f" Did you mean {_described(options)}?" if options else ""
            if not self.people:
                message += " The drive has none yet. To keep this, bring them in before this file."
            skips = (k for k, answer in answers.items() if answer.casefold() == SKIP_ALL)
            if key not in answers and any(k.startswith(f"{table.kind}.") for k in skips):
                return None
        ids = [person.id for person in options]
        choices = {p.id if ids.count(p.id) == 1 else role_of(p): p for p in options[:8]}
        answer = table.findings.ask(table.where(row, column), message, key, [*choices, *last])
        return choices.get(answer or "")

    def _near(self, text: str) -> list[Person]:
        from rapidfuzz import process

        if text not in self._guesses and len(self._guesses) < MOST_GUESSES:
            like = partial(process.extract, choices=self._spellings, limit=24, score_cutoff=80)
            near = like(fold(text)) or like(plain_name(text))
            # A first name alone fits everyone who has it equally well.
            near = near[:3] + [guess for guess in near[3:] if fold(text) in guess[0].split()]
            self._guesses[text] = list(dict.fromkeys(self.people[i // 3] for _, _, i in near))
        return self._guesses.get(text, [])

    @cached_property
    def _spellings(self) -> list[str]:
        return [fold(text) for p in self.people for text in (p.id, p.name, p.email)]


@lru_cache(maxsize=100)
def _are_numbered(headings: tuple[str, ...]) -> bool:
    stems = {re.sub(r"\d+", "", fold(heading)).strip() for heading in headings}
    return len(stems) == 1 and not stems & {"name", "id"} and len(set(headings)) > 1


def _described(people: Sequence[Person]) -> str:
    return " or ".join(f"{p.name} ({role_of(p)} {p.id})" for p in people[:8])


def role_named(text: str) -> str | None:
    """The table, candidates or faculty, whose people the words speak of, if just one."""
    roles = [role for role in ("candidates", "faculty") if headings.names(text, role.rstrip("s"))]
    return roles[0] if len(roles) == 1 else None


def _only_counts(table: Table, column: int, naming: Sequence[int], people: Directory) -> bool:
    """1, 2, 3... are ids only if they fit the names beside them."""
    others = [c for c in naming if c != column and table.sample(c)]
    if not others or not table.counts_rows(column):
        return False

    def fits(row: Row) -> bool:
        theirs, beside = people.matches(row.cells[column]), row.cells[others[0]]
        if named := people.matches(beside):
            return bool(set(theirs) & set(named))
        words = set(plain_name(beside).split())  # such as a first name alone
        nameless = any(p.name == p.id or EMAIL.fullmatch(beside) for p in theirs)
        return (
            not (words and theirs)
            or nameless
            or any(words & set(fold(p.name).split()) for p in theirs)
        )

    return not all(map(fits, table.rows))


def naming_columns(table: Table, people: Directory, fields: Sequence[str]) -> list[int]:
    """The columns that together say who a row is about, found by heading or else by content."""
    if told := table.told(fields[0]):
        return told
    columns = [c for field in (*fields, "id", "email", "name") for c in table.named(field)]
    if counter := response_counter(table):
        columns = [column for column in columns if column not in counter]
    parts = [*table.best("first_name"), *table.best("last_name")]
    known = [c for c in columns if table.mostly(c, people.matches)]
    beside = [*known, *(c for c in columns if table.matches[c][0] == "name")]
    counter += [c for c in known if _only_counts(table, c, beside, people)]
    known, columns = ([c for c in each if c not in counter] for each in (known, columns))
    known = [column for column in known if table.matches[column][0] in fields] or known
    if not known and len(parts) == 2:
        known = parts
    columns = (
        known
        or [c for c in table.spare() if c not in counter and table.mostly(c, people.matches)][:1]
        or [c for c in columns if table.sample(c)]
    )
    columns = columns or (table.spare() if len(table.headings) == 1 else [])
    table.taken.update(columns)
    if counter and not columns:
        message = "This column only counts the answers, and no other says whose they are."
        raise unreadable(table.where(None, counter[0]), f"{message} Add their names.")
    return columns or [table.need(fields[0])]
