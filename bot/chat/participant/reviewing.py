"""A reviewer's queue, and a panelist's verdicts. Nobody is ever shown another's score."""

import zlib

from bot.chat.layout import Page, only_if, rows, ticked
from bot.chat.routes import HOME, STALE, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.deciding import reviews
from bot.drives.message import Message, Refusal, lines, shortened, tap
from bot.store.tables import Review
from rap_core.phrases import count

PAGE = 12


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
    name = reviews.label(turn.session, scored.candidate)
    text = f"{screen.text}\n\nSaved for {name}: {scored.score}."
    again = tap(f"‹ Comment on or change {name}", "review", scored)
    return Message(screen.title, text, [*screen.buttons, [again]])


@button("review", Who.FACULTY)
def one(turn: Turn, review: Review) -> Message:
    turn.expect("comment", review)
    candidate, is_verdict = review.candidate, review.round == "interview"
    theirs = reviews.of(turn.session, turn.me)
    given = sum(other.score is not None for other in theirs)
    text = lines(
        f"Topics: {shortened('; '.join(topic.name for topic in candidate.topics), 800) or 'none'}",
        bool(candidate.dossier) and f"Dossier: {candidate.dossier}",
        bool(review.comment) and f"Your comment: {review.comment}",
        "\nTap a score. To add a comment, type it first.",
        f"{given} of {len(theirs)} scored. {'' if is_verdict else reviews.deadline_text(turn.me)}",
    )
    scores = [
        tap(ticked(f"{n} {word}", n == review.score), "score", review, n)
        for n, word in reviews.SCORES.items()
    ]
    others = [
        tap("Skip" if review.score is None else "Next", "reviews", review.id),
        only_if(not is_verdict, tap("I have a conflict", "recuse", review, False)),
        only_if(review.comment, tap("Delete my comment", "uncomment", review, _digest(review))),
        only_if(given, tap("Earlier scores", "scores", 0)),
        tap("Stop for now", "home"),
    ]
    name = reviews.label(turn.session, candidate)
    title = f"{'Your verdict on' if is_verdict else 'Application from'} {name}"
    return Message(title, text.strip(), [*rows(scores, 3), *rows(others, 2)])


@button("score", Who.FACULTY)
def score(turn: Turn, review: Review, points: int) -> Message:
    if points not in reviews.SCORES:
        raise Refusal(STALE, HOME)
    review.score = points
    return following(turn, review.id, scored=review)


@typed("comment", Who.FACULTY)
def comment(turn: Turn, review: Review) -> Message:
    if turn.text in map(str, reviews.SCORES):
        return score(turn, review, int(turn.text))
    whole = lines(review.comment, turn.text)
    if len(whole) > reviews.COMMENT_LENGTH:
        too_long = f"That makes your comment over {reviews.COMMENT_LENGTH:,} letters, so I left it."
        raise Refusal(too_long, tap("Back", "review", review))
    review.comment = whole
    return one(turn, review)


@button("uncomment", Who.FACULTY)
def delete_comment(turn: Turn, review: Review, digest: int) -> Message:
    """Only the comment that the card showed."""
    if digest == _digest(review):
        review.comment = ""
    return one(turn, review)


def _digest(review: Review) -> int:
    return zlib.crc32(review.comment.encode())


@button("scores", Who.FACULTY)
def earlier(turn: Turn, number: int) -> Message:
    given = [review for review in reviews.of(turn.session, turn.me) if review.score is not None]
    page = Page(number, PAGE, len(given))
    buttons = [
        tap(f"{r.score} · {reviews.label(turn.session, r.candidate)}", "review", r)
        for r in page.of(given)
    ]
    title = f"You have given {count(len(given), 'score')}"
    back = [tap("‹ Back", "reviews", 0)]
    return Message(title, "Tap one to change it.", [*rows(buttons), page.links("scores"), back])


@button("recuse", Who.FACULTY)
def recuse(turn: Turn, review: Review, sure: bool) -> Message:
    name, after = reviews.label(turn.session, review.candidate), review.id
    if review.round != "review":
        raise Refusal(STALE, HOME)
    if not sure:
        buttons = [[tap("Yes, hand it on", "recuse", review, True), tap("No", "review", review)]]
        text = "Someone else will read the application, and you will not be on their panel."
        return Message(f"Do you have a conflict with {name}?", text, buttons)
    reviews.hand_on(turn.session, review)
    return following(turn, after).adding(f"Handed on: {name}.")
