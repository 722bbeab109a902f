"""A candidate's scores as coordinators see them, and entering one that was given on paper."""

import re
from collections.abc import Iterator

from sqlalchemy import select

from bot.chat.coordinator import excusing, outcome_card
from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, STALE, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.deciding import decisions, results, reviews, scores
from bot.drives.message import Button, Message, Refusal, lines, shortened, tap
from bot.drives.queries import agenda, people
from bot.drives.queues import outbox
from bot.store.tables import Conflict, Person, Review, now
from rap_core.model import Round

ROUNDS: dict[Round, str] = {"review": "Application", "interview": "Interview"}
ROOM_ON_A_CARD, ROOM_ALONE = 1200, 3000
"""Letters for all the comments together, within a message of 4,096."""
MOST_SHOWN = 14
SCORE_FIRST = re.compile(r"([1-5])(?:(?![,:]\d)\s*[,:;\n]\s*(.+))?", re.DOTALL)
"""4, or 4: strong proposal. Not 3 papers, which is a comment."""


def card_lines(turn: Turn, person: Person) -> Iterator[str]:
    """For /find."""
    if person.role == "candidate":
        yield from _scores(turn, person, ROOM_ON_A_CARD)
        if decision := decisions.current(turn.session, person):
            yield from outcome_card.told(turn, decision)
    elif theirs := reviews.of(turn.session, person):
        yield f"Scores given: {sum(r.score is not None for r in theirs)} of {len(theirs)}."


def card_buttons(turn: Turn, person: Person) -> list[Button | None]:
    if person.role == "faculty":
        return [
            only_if(
                reviews.queue(turn.session, person), tap("Enter scores", "enter_next", person, 0)
            ),
            excusing.card_button(turn, person),
        ]
    has_sat = bool(_who_sat(turn, person))
    is_asked = any(scores.entries(turn.session, Review.candidate_id == person.id))
    is_ready = turn.session.scalar(
        select(Person.id).filter_by(id=person.id).where(results.is_ready(turn.drive))
    )
    has_begun = has_sat or results.choices(turn.session, turn.drive)
    return [
        only_if(is_asked or has_sat, tap("Scores", "scores_of", person)),
        only_if(is_ready and has_begun, tap("Result", "result", person)),
    ]


def _scores(turn: Turn, candidate: Person, room: int) -> Iterator[str]:
    entries = scores.entries(turn.session, Review.candidate_id == candidate.id)
    shown = [e for e in entries if e.review.score or e.review.comment or not e.set_aside]
    each = room // max(sum(bool(entry.review.comment) for entry in shown), 1)
    heading = None
    for entry in shown[:MOST_SHOWN]:
        review = entry.review
        if heading != (heading := ROUNDS[review.round]):
            yield f"{heading} scores:"
        notes = (scores.entered(review), entry.set_aside and f"set aside: {entry.set_aside}")
        note = f" ({'; '.join(filter(None, notes))})" if any(notes) else ""
        given = (
            f"{review.score} {scores.SCORES.get(review.score, '')}" if review.score else "not yet"
        )
        comment = f" “{shortened(review.comment, each)}”" if review.comment else ""
        yield f"• {entry.reviewer}: {given}{note}{comment}"
    if len(shown) > MOST_SHOWN:
        yield f"And {len(shown) - MOST_SHOWN} more, in /export."


def _who_sat(turn: Turn, candidate: Person) -> list[Person]:
    begun = (i for i in agenda.interviews_of(turn.session, candidate) if i.start <= now())
    return [panelist for interview in begun for panelist in interview.panel]


@button("scores_of", Who.COORDINATOR)
@typed("scores_of", Who.COORDINATOR)
def scores_of(turn: Turn, candidate: Person) -> Message:
    if candidate.role != "candidate":
        raise Refusal(STALE, HOME)
    turn.expect("scores_of", candidate)
    sat, readers = _who_sat(turn, candidate), reviews.readers_of(turn.session, candidate)
    hint = "To enter a score for someone, tap or type their name. You can also send a file."
    if turn.text:
        readers = people.find(turn.session, turn.drive, turn.text, "faculty")
        sat = [panelist for panelist in sat if panelist in readers]
        hint = "Tap the one you mean." if readers else "No faculty member has that name."
    groups: dict[Round, list[Person]] = {"interview": sat, "review": readers}
    buttons = [
        tap(f"{ROUNDS[round]}: {people.label(turn.session, who)}", "enter", candidate, who, round)
        for round, group in groups.items()
        for who in group[:MOST_SHOWN]
    ]
    text = lines(*_scores(turn, candidate, ROOM_ALONE), f"\n{hint}").strip()
    title = f"The scores of {people.label(turn.session, candidate)}"
    return Message(title, text, rows([*buttons, tap("‹ Back", "card", candidate)], 1))


@button("enter_next", Who.COORDINATOR)
def enter_next(turn: Turn, faculty: Person, after: int) -> Message:
    """Through all that they owe, as one would through their sheet of paper."""
    queue = reviews.queue(turn.session, faculty)
    if not queue:
        return Message(text=f"{faculty.name} owes no more scores.", buttons=[[HOME]])
    review = next((one for one in queue if one.candidate_id > after), queue[0])
    return enter(turn, review.candidate, faculty, review.round)


@button("enter", Who.COORDINATOR)
def enter(turn: Turn, candidate: Person, faculty: Person, round: Round) -> Message:
    _refuse_unless_theirs(turn, candidate, faculty, round)
    review = scores.between(turn.session, round, candidate, faculty)
    given = _given(turn, candidate, faculty, round)
    turn.expect("enter", candidate, faculty, round, given)
    how = review and (scores.entered(review) or "given by themselves")
    text = lines(
        f"About {people.label(turn.session, candidate)}.",
        given and f"The score is {given}, {how}. A new one replaces it, and I tell them.",
        review is not None and review.comment and f"Comment: {review.comment}",
        "\nTap the score, or type it with a comment, as in “4: strong proposal”.",
        "The record will say that you entered it.",
    )
    others = [
        only_if(
            len(reviews.queue(turn.session, faculty)) > 1,
            tap("Skip", "enter_next", faculty, candidate.id),
        ),
        tap("Done", "scores_of", candidate),
    ]
    scale = scores.buttons("put", candidate, faculty, round, given, given=given)
    title = f"{ROUNDS[round]} score from {people.label(turn.session, faculty)}"
    return Message(title, text, [*scale, *rows(others)])


@typed("enter", Who.COORDINATOR)
def typed_entry(turn: Turn, candidate: Person, faculty: Person, round: Round, was: int) -> Message:
    _refuse_unless_theirs(turn, candidate, faculty, round)
    score = SCORE_FIRST.fullmatch(turn.text)
    if not score and re.fullmatch(r"[\d.,/ ]+", turn.text):
        raise Refusal("A score is a whole number from 1 to 5.")
    if comment := score[2] if score else turn.text:
        signed = f"{comment} (typed in by {scores.name_of(turn.account)})"
        review = scores.opened(turn.session, round, candidate, faculty)
        scores.add_comment(review, signed, tap("Back", "enter", candidate, faculty, round))
    turn.text = ""
    if score:
        return put(turn, candidate, faculty, round, was, int(score[1]))
    return enter(turn, candidate, faculty, round)


@button("put", Who.COORDINATOR)
def put(
    turn: Turn, candidate: Person, faculty: Person, round: Round, was: int, points: int
) -> Message:
    """`was` is the score that the message showed, or 0."""
    _refuse_unless_theirs(turn, candidate, faculty, round)
    if points not in scores.SCORES:
        raise Refusal(STALE, HOME)
    if was != _given(turn, candidate, faculty, round):
        return enter(turn, candidate, faculty, round).adding("It has changed since, so I left it.")
    review, name = (
        scores.opened(turn.session, round, candidate, faculty),
        people.label(turn.session, candidate),
    )
    if points != was:
        scores.give(review, points, turn.account, "typed")
    if was and points != was:
        outbox.owe(turn.session, faculty, "score changed", {"review": review.id, "was": was})
    saved = f"Saved: {points} from {faculty.name} for {name}."
    if was or not reviews.queue(turn.session, faculty):
        return scores_of(turn, candidate).adding(saved)
    turn.show(Message(text=saved, buttons=[[tap("Their scores", "scores_of", candidate)]]))
    return enter_next(turn, faculty, candidate.id)


def _given(turn: Turn, candidate: Person, faculty: Person, round: Round) -> int:
    theirs = select(Review.score).filter_by(round=round, candidate=candidate, faculty=faculty)
    return turn.session.scalar(theirs.where(Review.stands())) or 0


def _refuse_unless_theirs(turn: Turn, candidate: Person, faculty: Person, round: Round) -> None:
    if (candidate.role, faculty.role) != ("candidate", "faculty"):
        raise Refusal(STALE, HOME)
    back = tap("‹ Back", "scores_of", candidate)
    if turn.session.get(Conflict, (candidate.id, faculty.id)):
        raise Refusal(f"{faculty.name} has a conflict with {candidate.name}.", back)
    has_sat = faculty in _who_sat(turn, candidate) or _given(turn, candidate, faculty, round)
    if round == "interview" and not has_sat:
        raise Refusal(f"{faculty.name} has not sat on the panel of {candidate.name}.", back)
