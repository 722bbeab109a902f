"""What is kept of someone's statement or papers: saying so, showing it, and removing it."""

from collections.abc import Sequence

from bot.chat.layout import Page, only_if, rows
from bot.chat.participant.questions import is_open
from bot.chat.routes import LARGEST_ROW_ID, Who, button, finishes
from bot.chat.turn import Turn
from bot.drives.intake import encoding, expertise
from bot.drives.message import Button, Message, lines, shortened, tap
from bot.drives.queries import own_words
from bot.store.tables import Person
from rap_core.phrases import count
from rap_core.suggest.excerpts import title_of

PAGE = 10
TITLES_ECHOED = 3

finishes(encoding.TASK, "words", encoding.encode_some)(encoding.keep)


def keep(turn: Turn, person: Person, texts: Sequence[str], *, is_document: bool) -> Message:
    """Store them. Returns what to tell the sender, and the button that takes it back."""
    added, no_room = expertise.add_texts(turn.session, person, texts)
    if person.role == "faculty":
        titles = (f"• {title_of(own.text)}" for own in added[:TITLES_ECHOED])
        more = len(added) > TITLES_ECHOED and "• …"
        saved = lines(f"I have kept {count(len(added), 'title')}, to match you by:", *titles, more)
    else:
        saved = (
            "I have kept what this says about research, to match you by. "
            "Coordinators can read it, and faculty may see how it begins."
        )
    most = expertise.MOST_TEXTS[person.role]
    text = lines(
        bool(added) and saved,
        bool(texts) and not added and not no_room and "I have that already.",
        no_room
        and f"I keep up to {most} texts, so had no room for {no_room:,}. Remove some first.",
        is_document and not texts and "I found nothing about research to keep.",
        is_document and "I have not kept the document itself.",
    )
    look = only_if(texts, tap("See what is kept", "own_words", person, 0).below())
    return Message(text=text, buttons=rows([look]))


def research_text(turn: Turn, person: Person) -> str:
    """For the summary of their answers."""
    texts, is_faculty = own_words.texts_of(turn.session, person), person.role == "faculty"
    topics = "; ".join(topic.name for topic in person.topics) or ("" if texts else "none yet")
    also = is_faculty and "; ".join(topic.name for topic in own_words.also_of(turn.session, person))
    return lines(
        topics and f"Topics{' (suggested, not confirmed)' if person.suggested else ''}: {topics}",
        also and f"Can also examine: {shortened(also, 600)}",
        bool(texts) and is_faculty and f"Papers: {len(texts):,}",
        bool(texts)
        and not is_faculty
        and f"Statement: {own_words.quoted(turn.session, person, 120)}",
    )


def summary_button(turn: Turn, person: Person) -> Button | None:
    label = "Papers" if person.role == "faculty" else "Statement"
    return only_if(own_words.texts_of(turn.session, person), tap(label, "own_words", person, 0))


@button("own_words", Who.OWNER)
def shown(turn: Turn, person: Person, number: int) -> Message:
    texts, is_faculty = own_words.texts_of(turn.session, person), person.role == "faculty"
    page = Page(number, PAGE, len(texts))
    numbered = dict(enumerate(page.of(texts), page.offset + 1))
    entries = [
        f"{n}. {title_of(own.text) if is_faculty else shortened(own.text, 3000 // len(numbered))}"
        for n, own in numbered.items()
    ]
    note = "\n/mydata has it in full, and /forget erases it." if texts else "Nothing is kept."
    each = [
        tap(f"✕ {n}", "remove_words", person, own.id, own.id, page.number)
        for n, own in numbered.items()
    ]
    last = [
        tap("Remove all", "remove_all_words", person, texts[-1].id) if len(texts) > 1 else None,
        only_if(is_open(turn, person), tap("Add more", "topics", person, 0)),
        tap("‹ Answers", "answers", person),
    ]
    whose = "your" if person is turn.person else f"{person.name}'s"
    title = f"What I keep of {whose} {'papers' if is_faculty else 'statement'}"
    buttons = [*rows(each, 5), page.links("own_words", person), *rows(last)]
    return Message(title, lines(*entries, note, bool(texts) and "✕ removes one for good."), buttons)


@button("remove_all_words", Who.OWNER)
def remove_all(turn: Turn, person: Person, last: int) -> Message:
    held = sum(own.id <= last for own in own_words.texts_of(turn.session, person))
    buttons = [
        tap("Yes, remove them", "remove_words", person, 0, last, 0),
        tap("No, keep them", "own_words", person, 0),
    ]
    return Message(f"Remove {count(held, 'text')}?", "They would have to be sent again.", [buttons])


@button("remove_words", Who.OWNER)
def remove(turn: Turn, person: Person, first: int, last: int, number: int) -> Message:
    """Allowed after the survey has closed too, since the words are theirs."""
    expertise.remove_texts(turn.session, person, *(min(n, LARGEST_ROW_ID) for n in (first, last)))
    return shown(turn, person, number)
