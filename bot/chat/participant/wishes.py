"""A candidate names faculty, and a faculty member marks the applications closest to their work."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.chat.layout import Page, only_if, rows, ticked
from bot.chat.participant.questions import heading, way_on
from bot.chat.routes import HOME, Who, asker, button, finishes, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers, wishes
from bot.drives.message import Button, Message, Refusal, lines, shortened, tap
from bot.drives.queries import own_words, people
from bot.drives.queues import jobs
from bot.store.tables import Job, Person
from rap_core.phrases import listed

NAMES_A_PAGE, APPLICATIONS_A_PAGE = 12, 5
MARKS = (None, True, False)
"""By their number in a button."""


@button("wishes", Who.OWNER)
def begin(turn: Turn, person: Person) -> Message | None:
    if person.role == "candidate":
        return faculty_list(turn, person, 0)
    _refuse_unless_asked(turn, person)
    turn.start("applications", "Finding the applications closest to your work", person=person.id)
    return None


def summary_line(turn: Turn, person: Person) -> str:
    if _is_withheld(turn, person):
        return ""
    given = wishes.given_by(turn.session, person)
    yes, no = ([one.name for one in given if given[one] is mark] for mark in (True, False))
    return lines(
        bool(yes) and f"Would like to meet: {listed(yes)}", bool(no) and f"Rather not: {listed(no)}"
    )


def summary_button(turn: Turn, person: Person) -> Button | None:
    is_offered = wishes.may_wish(person) and not _is_withheld(turn, person)
    return only_if(is_offered, tap("Wishes", "wishes", person))


@button("wish_faculty", Who.OWNER)
def faculty_list(turn: Turn, candidate: Person, number: int) -> Message:
    page = Page(number, NAMES_A_PAGE, people.size_of(turn.session, turn.drive, "faculty"))
    shown = people.members(turn.session, turn.drive, "faculty", NAMES_A_PAGE, page.offset)
    hint = "Tap a name, or type one." if shown else "No faculty have joined yet. Try /wishes later."
    return _naming(turn, candidate, shown, hint, page)


@typed("wish_faculty", Who.OWNER)
def search(turn: Turn, candidate: Person) -> Message:
    found = people.find(turn.session, turn.drive, turn.text, "faculty")
    found = [member for member in found if member.standing == "active"]
    hint = "Tap the one you mean." if found else "No faculty member has that name."
    return _naming(turn, candidate, found, hint)


@button("name_faculty", Who.OWNER)
def name(turn: Turn, candidate: Person, member: Person, wanted: bool, page: int) -> Message:
    """`page` counts from 1, and is 0 for a name that was typed."""
    wishes.set_wish(turn.session, candidate, member, wanted or None)
    if page:
        return faculty_list(turn, candidate, page - 1)
    return _naming(turn, candidate, [], "To add another, type their name.")


def _naming(
    turn: Turn, candidate: Person, shown: Sequence[Person], hint: str, page: Page | None = None
) -> Message:
    _refuse_unless_asked(turn, candidate, "candidate")
    wishes.note_asked(turn.session, candidate)
    turn.expect("wish_faculty", candidate)
    named = [one for one, wanted in wishes.given_by(turn.session, candidate).items() if wanted]
    labels, origin = people.labels(list(dict.fromkeys([*shown, *named]))), page and page.number + 1
    ticks = [
        tap(ticked(label, f in named), "name_faculty", candidate, f, f not in named, origin or 0)
        for f, label in labels.items()
    ]
    text = lines(
        f"Optional: name up to {wishes.MOST_NAMED} faculty. They are not told. "
        "I try to put them on your panel, but cannot promise it.",
        hint,
        bool(named) and f"\nSaved: {listed(labels[member] for member in named)}.",
    )
    listing = [tap("List all faculty", "wish_faculty", candidate, 0)]
    others = page.links("wish_faculty", candidate) if page else listing
    way = way_on(candidate, "wishes", "Done" if named else "Skip")
    title = heading(turn, candidate, "wishes", "Whom would you like to meet?")
    return Message(title, text, [*rows(ticks), others, way])


@finishes("applications", "words", wishes.best_applications)
def found(session: Session, job: Job, best: list[int]) -> None:
    turn, faculty = asker(session, job), session.get(Person, job.arguments["person"])
    if faculty and Who.OWNER.admits(turn, [str(faculty.id)]):
        marked = (candidate.id for candidate in wishes.given_by(session, faculty))
        turn.remember(applications=[faculty.id, *dict.fromkeys([*best, *marked])])
        jobs.show(session, job, _marking(turn, faculty, 0))


@button("applications", Who.OWNER)
def applications(turn: Turn, faculty: Person, number: int) -> Message | None:
    if turn.account.memo.get("applications", [])[:1] != [faculty.id]:
        return begin(turn, faculty)
    return _marking(turn, faculty, number)


@button("mark", Who.OWNER)
def mark(turn: Turn, faculty: Person, candidate: Person, mark: int, page: int) -> Message | None:
    _refuse_unless_asked(turn, faculty, "faculty")
    wishes.set_wish(turn.session, faculty, candidate, MARKS[mark % len(MARKS)])
    return applications(turn, faculty, page)


def _marking(turn: Turn, faculty: Person, number: int) -> Message:
    _refuse_unless_asked(turn, faculty, "faculty")
    session, barred = turn.session, answers.conflicts_of(turn.session, faculty)
    offered = (session.get(Person, id) for id in turn.account.memo["applications"][1:])
    current = [one for one in offered if one and one.awaits_interview and one not in barred]
    if not current:
        return Message(text="There are no applications yet. Try /wishes later.", buttons=[[HOME]])
    page, given = Page(number, APPLICATIONS_A_PAGE, len(current)), wishes.given_by(session, faculty)
    labels = people.told_apart(session, [one.id for one in page.of(current)])

    def marks(candidate: Person) -> list[Button]:
        """Tapping a mark again takes it back."""
        name, said = labels[candidate.id], given.get(candidate)
        yes, no = f"{'✅' if said else '👍'} {name}", "🚫 Rather not" if said is False else "👎"
        return [
            tap(label, "mark", faculty, candidate, 0 if said is MARKS[n] else n, page.number)
            for n, label in enumerate((yes, no), 1)
        ]

    about = "👍 would like to meet, 👎 rather not. Skip the rest. Candidates are not told."
    entries = (f"\n{labels[one.id]}\n{_application(turn, one)}" for one in page.of(current))
    last = page.offset + len(page.of(current))
    onward = tap("Next ›", "applications", faculty, page.number + 1)
    way = [
        *([tap("‹ Back", "applications", faculty, page.number - 1)] if page.number else []),
        tap("Done", "answers", faculty),
        *([onward] if last < len(current) else []),
    ]
    title = f"Closest to your work: {page.offset + 1} to {last} of {len(current)}"
    return Message(title, lines(about, *entries), [*map(marks, page.of(current)), way])


def _application(turn: Turn, candidate: Person) -> str:
    return lines(
        shortened("; ".join(topic.name for topic in candidate.topics), 150),
        own_words.quoted(turn.session, candidate, 220),
        shortened(candidate.dossier, 250),
    )


def _is_withheld(turn: Turn, person: Person) -> bool:
    """From a coordinator who is on the other side."""
    return bool(turn.person and turn.person.role != person.role)


def _refuse_unless_asked(turn: Turn, person: Person, role: str = "") -> None:
    if _is_withheld(turn, person):
        raise Refusal("Wishes are private from the other side. Another coordinator can help.")
    if not person.drive.config.ask_for_wishes:
        raise Refusal("This drive does not ask for wishes.", HOME)
    if not wishes.may_wish(person) or role not in ("", person.role):
        raise Refusal("Wishes cannot be given just now.", HOME)
