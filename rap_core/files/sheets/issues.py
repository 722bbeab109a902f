"""What is wrong with a file, and what only its owner can settle."""

import shlex
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

MOST_SHOWN = 40


@dataclass(frozen=True)
class Issue:
    """A problem at one place. With a `key` it is a question: `answers[key] = choice` settles it."""

    where: str
    message: str
    key: str = ""
    choices: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.where}: {self.message}"


@dataclass(frozen=True)
class Sample:
    """What a table said of one person, and how that was read."""

    name: str
    where: str
    said: str
    read: str


class InputError(ValueError):
    """The input cannot be taken as it is. Holds every problem found."""

    def __init__(self, issues: Iterable[Issue]) -> None:
        self.issues = tuple(issues)
        super().__init__(self.issues)

    def __str__(self) -> str:
        lines = []
        for issue in self.issues[:MOST_SHOWN]:
            lines.append(str(issue))
            if issue.key:
                options = (f"--answer {shlex.quote(f'{issue.key}={c}')}" for c in issue.choices)
                lines.append(f"  Correct the file, or add {' or '.join(options)}")
        if len(self.issues) > MOST_SHOWN:
            lines.append(f"... and {len(self.issues) - MOST_SHOWN:,} more.")
        return "\n".join(lines)


class _UnansweredError(Exception):
    """Not a ValueError, so that it passes the handlers for single cells."""


def unreadable(where: str, message: str) -> InputError:
    return InputError([Issue(where, message)])


def quoted(text: str) -> str:
    """A cell's text, short enough for a message."""
    line = " ".join(text.split())
    return f'"{line}"' if len(line) <= 80 else f'"{line[:77]}..."'


class Findings:
    """Gathers problems while reading goes on, so that all are reported at once."""

    def __init__(self, answers: Mapping[str, str] | None = None) -> None:
        self.answers = {key.casefold(): choice for key, choice in (answers or {}).items()}
        self.blocking: list[Issue] = []
        self.refused: list[Issue] = []
        self.notes: list[Issue] = []
        self.samples: list[Sample] = []
        self.passed_over: list[Issue] = []
        """Files that nobody would expect to be read, such as a plan."""
        self._asked: set[str] = set()

    def ask(self, where: str, message: str, key: str, choices: Sequence[str]) -> str | None:
        """The answer given, or None after noting the question, once however often it arises."""
        answer = self.answers.get(key, "").strip()
        if answer in choices:
            return answer
        for choice in choices:
            if choice.casefold() == answer.casefold():
                return choice
        if key not in self._asked:
            self._asked.add(key)
            self.blocking.append(Issue(where, message, key, tuple(choices)))
        return None

    def confirm(self, where: str, doubt: str, key: str) -> None:
        """Have an unlikely reading confirmed. It may only follow from another open question."""
        if self.blocking:
            return
        if self.ask(where, f"{doubt} Is that right?", key, ("no", "yes")) == "no":
            self.fail(where, f"{doubt} Correct the file or the drive's settings, and try again.")

    def fail(self, where: str, message: str) -> None:
        """Note a problem that spoils the whole file."""
        self.blocking.append(Issue(where, message))

    def refuse(self, where: str, message: str) -> None:
        """Note a row that cannot be taken, though the rest can."""
        self.refused.append(Issue(where, message))

    def note(self, where: str, message: str) -> None:
        """Say how something was read, where its owner might have expected otherwise."""
        self.notes.append(Issue(where, message))

    def insist(self, where: str, message: str, key: str, choices: Sequence[str]) -> str:
        """Like `ask`, where the table cannot be read any further without the answer."""
        if (answer := self.ask(where, message, key, choices)) is None:
            raise _UnansweredError
        return answer

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Let one table stop on a problem while the others are still read."""
        try:
            yield
        except InputError as error:
            self.blocking += error.issues
        except _UnansweredError:
            pass

    @contextmanager
    def settling(self, *, allow_refused: bool = False) -> Iterator["Findings"]:
        """Raise at the end, with everything found, unless all is well."""
        with self.gathering():
            yield self
        stopping = [*self.blocking, *([] if allow_refused else self.refused)]
        if stopping:
            # Faults first: a bad row of people raises questions wherever its person is named.
            stopping.sort(key=lambda issue: bool(issue.key))
            raise InputError(dict.fromkeys([*stopping, *self.refused]))
