"""Bringing people in: links, approval, nudges and fellow coordinators."""

from sqlalchemy import func, select

from bot.chat.coordinator import status
from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, Who, button, command
from bot.chat.turn import Turn
from bot.drives.deciding import chasing
from bot.drives.intake import enrolment
from bot.drives.message import Button, Message, Refusal, lines, tap
from bot.drives.notices import invitations
from bot.drives.queries import people
from bot.drives.queues import outbox
from bot.store.tables import Account, Person, Role
from rap_core.phrases import count, headcount, listed

MANY_APPLICANTS = 30


@command("invite", Who.COORDINATOR, "Links for candidates and faculty")
@button("invite", Who.COORDINATOR)
def links(turn: Turn) -> Message:
    session, drive = turn.session, turn.drive
    absent = people.size_of(session, drive, "unreachable")
    text = lines(
        f"For candidates:\n{enrolment.open_link(session, 'candidate')}",
        f"\nFor faculty, whom you then approve:\n{enrolment.open_link(session, 'faculty')}",
        absent and f"\nNot here yet: {headcount(absent)} from your files. Each has their own link.",
        not drive.survey_open and "\nThe survey is closed, so nobody can sign up just now.",
    )
    buttons = [
        *(_ways_to_mail(turn, absent) if absent and invitations.can_mail(session) else []),
        only_if(absent, tap("Get the personal links", "personal_links")),
        tap("Coordinators", "coordinators"),
        tap("Revoke a link", "revoke_which"),
        HOME,
    ]
    return Message("Send these links", text, rows(buttons, 1)).lasting()


def _ways_to_mail(turn: Turn, absent: int) -> list[Button | None]:
    """Where most applicants will get no interview, their readers are needed long before them."""
    theirs = people.in_group(turn.drive, "unreachable") & (Person.role == "faculty")
    faculty = turn.session.scalar(select(func.count(Person.id)).where(theirs)) or 0
    only = tap(f"E-mail only the {faculty:,} faculty", "mail_links", "faculty")
    return [
        tap("E-mail them their links", "mail_links"),
        only_if(faculty and absent - faculty > MANY_APPLICANTS, only),
    ]


@button("mail_links", Who.COORDINATOR)
def mail_links(turn: Turn, role: Role | None = None) -> Message:
    asked, out_of_reach = invitations.invite(turn.session, turn.drive, "unreachable", role)
    return _asked(f"I am e-mailing {headcount(asked)}.", out_of_reach)


@command("nudge", Who.COORDINATOR, "Remind those who have not finished")
@button("nudge", Who.COORDINATOR)
def nudge(turn: Turn) -> Message:
    session, drive = turn.session, turn.drive
    asked, out_of_reach = 0, 0
    if drive.survey_open:
        asked, out_of_reach = invitations.invite(session, drive, "unanswered")
    behind = chasing.nudge_reviewers(session, drive)
    text = lines(
        asked and f"I am reminding {headcount(asked)} to answer.",
        behind and f"I am reminding {count(behind, 'reviewer')} to give their scores.",
    )
    nobody = "There is nobody to remind. I remind each person once an hour at most."
    return _asked(text or (nobody if drive.survey_open else "The survey is closed."), out_of_reach)


def _asked(text: str, out_of_reach: int) -> Message:
    rest = f"I cannot reach {headcount(out_of_reach)}. Please send them their links."
    buttons = [only_if(out_of_reach, tap("Get the personal links", "personal_links")), HOME]
    return Message(text=lines(text, out_of_reach and rest), buttons=rows(buttons, 1))


@button("revoke_which", Who.COORDINATOR)
def revoke_which(turn: Turn) -> Message:
    text = "It stops working, and you get a new one. Those who have joined stay."
    buttons = [
        tap("The candidates' link", "revoke", "candidate"),
        tap("The faculty link", "revoke", "faculty"),
    ]
    return Message("Revoke which link?", text, rows([*buttons, tap("Neither", "home")], 1))


@button("revoke", Who.COORDINATOR)
def revoke(turn: Turn, role: Role) -> Message:
    enrolment.revoke(turn.session, role)
    return links(turn)


@button("approve", Who.COORDINATOR)
def approve(turn: Turn, person: Person, approved: bool) -> Message:
    enrolment.decide(turn.session, person, approved)
    waiting = people.size_of(turn.session, turn.drive, "waiting")
    more = only_if(waiting, tap(f"{waiting} more to approve", "group", "waiting", 0))
    text = f"{'Approved' if approved else 'Declined'}: {person.name}."
    return Message(text=text, buttons=rows([more, HOME], 1))


@button("approve_all", Who.COORDINATOR)
def approve_all(turn: Turn, newest_id: int) -> Message:
    """Only those whom the list showed."""
    shown = [p for p in people.members(turn.session, turn.drive, "waiting") if p.id <= newest_id]
    for person in shown:
        enrolment.decide(turn.session, person, True)
    names = listed(person.name for person in shown)
    turn.show(Message(text=f"Approved: {names}." if shown else "Nobody is waiting."))
    return status.overview(turn)


@button("coordinators", Who.COORDINATOR)
def coordinators(turn: Turn) -> Message:
    accounts = [turn.session.get_one(Account, id) for id in outbox.coordinator_ids(turn.session)]
    text = lines(*(account.name or f"Telegram user {account.id}" for account in accounts))
    removable = [a for a in accounts if a.appointed == "link" and a is not turn.account]
    buttons = [tap(f"Remove {account.name}", "dismiss", account.id) for account in removable]
    return Message("Coordinators", text, rows([tap("Add one", "appoint"), *buttons, HOME], 1))


@button("appoint", Who.COORDINATOR)
def appoint(turn: Turn) -> Message:
    link = enrolment.open_link(turn.session, "coordinator")
    text = f"Whoever opens it first becomes a coordinator, and sees everything.\n{link}"
    buttons = [[tap("Revoke it", "unappoint"), HOME]]
    return Message("Send this link to one person", text, buttons).lasting()


@button("unappoint", Who.COORDINATOR)
def unappoint(turn: Turn) -> Message:
    enrolment.revoke(turn.session, "coordinator")
    return Message(text="That link no longer works.", buttons=[[HOME]])


@button("dismiss", Who.COORDINATOR)
def dismiss(turn: Turn, account_id: int) -> Message:
    account = turn.session.get(Account, account_id)
    if account is None or account is turn.account or account.appointed != "link":
        raise Refusal("You can remove only others who were added by a link.")
    account.appointed = None
    enrolment.revoke(turn.session, "coordinator")  # they may have kept a copy
    return coordinators(turn)
