"""A reviewer's queue, and a panelist's verdicts. Nobody is ever shown another's score."""

import re
import zlib
from datetime import timedelta

from bot.chat.layout import Page, only_if, rows
from bot.chat.participant import asking
from bot.chat.routes import HOME, STALE, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.deciding import recusing, reviews, scores
from bot.drives.message import Message, Refusal, lines, shortened, tap
from bot.drives.queries import own_words, people
from bot.store.tables import Review, now
from rap_core.phrases import count

PAGE = 12
IN_MIND = timedelta(hours=1)
_SCORE = re.compile(r"^([1-5])(?:$|: )|(?:^|[,.;:!] )([1-5]) ?(?:/|out of) ?5(?:[,.;:!]|$)")
"""As in "4", "4: clear answers" or "Clear answers, 4/5", but not "solved 3/5"."""


@command("reviews", Who.FACULTY, "Score applications and interviews")
def first(turn: Turn) -> Message:
    return following(turn, 0)


@button("reviews", Who.FACULTY)
def following(turn: Turn, after: int, *, scored: Review | None = None) -> Message:
    """The next in their queue, going round to those that they skipped."""
    queue = reviews.queue(turn.session, turn.me)
    if queue:
        screen = one(turn, next((review for review in queue if review.id > after), queue[0]))
    elif reviews.of(turn.session, turn.me):
        buttons = [[tap("Change a score", "scores", 0), HOME]]
        screen = Message("You have scored them all", "Thank you.", buttons)
    else:
        screen = Message(text="You have nothing to review just now.", buttons=[[HOME]])
    if scored is None:
        return screen
    name = people.label(turn.session, scored.candidate)
    text = f"{screen.text}\n\nSaved for {name}: {scored.score}."
    again = tap(f"‹ Comment on or change {name}", "review", scored)
    return Message(screen.title, text, [*screen.buttons, [again]])


@button("review", Who.FACULTY)
def one(turn: Turn, review: Review) -> Message:
    _refuse_if_set_aside(turn, review)
    turn.expect("comment", review)
    candidate, is_verdict = review.candidate, review.round == "interview"
    theirs = reviews.of(turn.session, turn.me)
    turn.remember(asked_for=[other.id for other in theirs if other.score is None])
    turn.remember(card_shown=now().timestamp())
    given = sum(other.score is not None for other in theirs)
    topics = shortened("; ".join(topic.name for topic in candidate.topics), 800)
    statement = own_words.quoted(turn.session, candidate, 220)
    text = lines(
        bool(topics or not statement) and f"Topics: {topics or 'none'}",
        statement,
        bool(candidate.dossier) and f"Dossier: {candidate.dossier}",
        bool(review.comment) and f"Your comment: {review.comment}",
        bool(review.source) and f"The score was {scores.entered(review)}.",
        "\nTap a score. To add a comment, type it first.",
        f"{given} of {len(theirs)} scored. {'' if is_verdict else reviews.deadline_text(turn.me)}",
    )
    others = [
        tap("Skip" if review.score is None else "Next", "reviews", review.id),
        only_if(not is_verdict, tap("I have a conflict", "recuse", review, False)),
        only_if(
            review.comment, tap("Delete my comment", "uncomment", review, _digest(review.comment))
        ),
        only_if(given, tap("Earlier scores", "scores", 0)),
        tap("Stop for now", "home"),
    ]
    name = people.label(turn.session, candidate)
    title = f"{'Your verdict on' if is_verdict else 'Application from'} {name}"
    return Message(
        title,
        text.strip(),
        [
            *scores.buttons("score", review, given=review.score),
            *scores.did_not_take_place(review),
            *rows(others, 2),
        ],
    )


@button("score", Who.FACULTY)
def score(turn: Turn, review: Review, points: int) -> Message:
    if points not in scores.SCORES:
        raise Refusal(STALE, HOME)
    _refuse_if_set_aside(turn, review)
    scores.give(review, points, turn.account)
    return following(turn, review.id, scored=review)


@typed("comment", Who.FACULTY)
def comment(turn: Turn, review: Review) -> Message:
    """If a request about someone else has come since the card, the words could be for either."""
    known = turn.account.memo.get("asked_for")
    queue = reviews.queue(turn.session, turn.me)
    newer = [r for r in queue if known is not None and r.id not in known and r is not review]
    if not newer:
        return _take(turn, review, [turn.text])
    under, earlier = turn.account.memo.get("unplaced") or (None, [])
    texts = [*(earlier if under == [review.id, known] else []), turn.text]
    turn.remember(unplaced=[[review.id, known], texts])
    turn.expect("comment", review)
    buttons = [
        tap(people.label(turn.session, r.candidate), "about", r, _digest(*texts))
        for r in [*newer[:PAGE], review]
    ]
    text = (
        f"“{shortened(lines(*texts), scores.COMMENT_LENGTH)}”\nIt is not saved until you tap one."
    )
    return Message("Whom is this about?", text, rows([*buttons, tap("Neither", "home")], 1))


def was_left_open(turn: Turn) -> bool:
    """Whether the last card is so old that what they type may have nothing to do with it."""
    shown: float = turn.account.memo.get("card_shown", 0)
    return shown < (now() - IN_MIND).timestamp()


def verdicts_owed(turn: Turn) -> list[Review]:
    """The latest first."""
    queue = reviews.queue(turn.session, turn.me) if Who.FACULTY.admits(turn, []) else []
    return [review for review in queue if review.round == "interview"][::-1]


def unasked_verdict(turn: Turn, owed: list[Review]) -> Message:
    """For words typed under a request for a verdict, with no card open."""
    turn.remember(unplaced=[None, [turn.text]])
    names = [people.label(turn.session, review.candidate) for review in owed[:PAGE]]
    buttons = [
        tap(f"{'Yes, on ' * (len(owed) == 1)}{name}", "about", review, _digest(turn.text))
        for name, review in zip(names, owed, strict=False)
    ]
    title = f"Is this your verdict on {names[0] if len(owed) == 1 else 'one of these'}?"
    text = f"“{shortened(turn.text, scores.COMMENT_LENGTH)}”\nIt is not saved yet."
    person = only_if(asking.may_ask(turn), asking.passing_on(turn, turn.text))
    message = Message(title, text, rows([*buttons, person], 1))
    return turn.to_confirm(message) if len(owed) == 1 else message


@button("about", Who.FACULTY)
def about(turn: Turn, review: Review, digest: int) -> Message:
    _, texts = turn.account.memo.get("unplaced") or (None, [])
    if not texts or digest != _digest(*texts):
        raise Refusal(
            "That has been saved, or you have typed more.", tap("See it", "review", review)
        )
    turn.remember(unplaced=None)
    return _take(turn, review, texts)


def _take(turn: Turn, review: Review, texts: list[str]) -> Message:
    """Anything but a bare score is added to the comment."""
    _refuse_if_set_aside(turn, review)
    points = [int(found[found.lastindex or 0]) for text in texts if (found := _SCORE.search(text))]
    words = lines(*(text for text in texts if text not in map(str, scores.SCORES)))
    scores.add_comment(review, words, tap("Back", "review", review))
    return score(turn, review, points[-1]) if points else one(turn, review)


def _refuse_if_set_aside(turn: Turn, review: Review) -> None:
    why = scores.why_set_aside(turn.session, review)
    if why or review.candidate.standing != "active":
        name, why = people.label(turn.session, review.candidate), why or "they have withdrawn"
        raise Refusal(f"No score is needed for {name}: {why}.", tap("Continue", "reviews", 0))


@button("uncomment", Who.FACULTY)
def delete_comment(turn: Turn, review: Review, digest: int) -> Message:
    """Only the comment that the card showed."""
    if digest == _digest(review.comment):
        review.comment = ""
    return one(turn, review)


def _digest(*texts: str) -> int:
    return zlib.crc32(lines(*texts).encode())


@button("scores", Who.FACULTY)
def earlier(turn: Turn, number: int) -> Message:
    given = [review for review in reviews.of(turn.session, turn.me) if review.score is not None]
    page = Page(number, PAGE, len(given))
    buttons = [
        tap(f"{r.score} · {people.label(turn.session, r.candidate)}", "review", r)
        for r in page.of(given)
    ]
    title = f"You have given {count(len(given), 'score')}"
    back = [tap("‹ Back", "reviews", 0)]
    return Message(title, "Tap one to change it.", [*rows(buttons), page.links("scores"), back])


@button("recuse", Who.FACULTY)
def recuse(turn: Turn, review: Review, sure: bool) -> Message:
    name, after = people.label(turn.session, review.candidate), review.id
    if review.round != "review":
        raise Refusal(STALE, HOME)
    if not sure:
        buttons = [[tap("Yes, hand it on", "recuse", review, True), tap("No", "review", review)]]
        text = "Someone else will read the application, and you will not be on their panel."
        return Message(f"Do you have a conflict with {name}?", text, buttons)
    said = recusing.set_conflict(turn.session, turn.me, review.candidate, True, is_own=True)
    return following(turn, after).adding(lines(f"Handed on: {name}.", said))
