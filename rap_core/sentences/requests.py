"""What a clause asks to see or to have done. Each request has a pattern and its own words."""

from typing import Literal, NamedTuple

from rap_core.sentences.clauses import NAME, TIME, Clause
from rap_core.sentences.vocabulary import COURTESY, any_of, strange_words, word_set

Request = Literal[
    "withdraw", "move", "when", "status", "plan", "repair", "find", "timetable", "help"
]


class Asking(NamedTuple):
    request: Request
    pattern: str
    words: str = ""
    """Those that belong to the request, beside the plain ones."""
    others: int = 0
    """How many words of another subject it bears. The surer the pattern, the more."""

    def fits(self, clause: Clause) -> bool:
        if not clause.says(self.pattern):
            return False
        return len(strange_words(clause.sketch, frozenset(self.words.split()))) <= self.others


_CANDIDACY = any_of("""
    application candidature candidacy admission* registration process programme program phd drive
    selection position seat name participation race
""")
_BOOKING = any_of("interview* slot* time* timing* date day appointment schedule session it")
_MOVES = any_of("mov(?:e|ed|ing) shift* chang(?:e|ing) swap* switch* modify push* adjust exchange")
_A_PLAN = any_of("plan* schedul* timetable draft allocation allotment panels")
_OF_A_BOOKING = """
    timing timings appointment schedule scheduled session allotted allocated assigned booked fixed
    details detail info information venue room rooms location place address building link url zoom
    meet meeting teams video joining online offline person panel panels panelist panelists members
    member names name professors professor faculty committee examiners interviewer interviewers
    interviewing interviewed candidates candidate students list agenda timetable next first last
    start starts begin finish end ends report reporting reach arrive join attend sit sitting held
    happening number forgot forget lost find long duration turn duty duties lined upcoming required
    expected look looks update provide view display confirmed decided taking conducted mode left
"""
_OF_MOVING = f"""{_OF_A_BOOKING}
    move moved moving shift shifted shifting change changed changing swap switch switching modify
    push pushed bring forward back different alternative alternate later earlier new instead rather
    prefer available options option free exchange adjust week delay advance suit suits work works
    convenient choose pick book select offer
"""
_OF_A_DRIVE = """
    people faculty candidates candidate professors profs survey form forms availability responses
    response replies answers responded replied answered submitted filled respond reply answer submit
    fill pending missing waiting outstanding remaining left status progress summary overview update
    report collection stand standing things far list count number confirmed signed registered joined
    heard back look looking looks overall completed finished ready preferences situation latest
"""
_OF_PLANNING = """
    plan plans planning planner schedule schedules scheduling scheduler timetable draft create build
    generate prepare run start begin produce draw work allot allocate allocation allotment assign
    arrange compute panels panel candidates faculty new fresh ahead proceed ready form kick redo
    replan regenerate first final finalise finalize
"""
_HELP = Asking(
    "help", r"^(?:please )?(?:help|menu)(?: me)?(?: please)?$|^what (?:can|do) you do", "menu"
)

OF_ONES_OWN = (
    Asking("withdraw", any_of("withdr[ae]w* unregister deregister"), "decided", 4),
    Asking(
        "withdraw",
        rf"\b(?:cancel\w*|remove|delete|drop|discontinue|close|take back) (?:my"
        rf"|me from)\b.*{_CANDIDACY}"
        r"|\b(?:opt|drop|pull|back|bow)\w* out\b|\b(?:count|take) me (?:out|off)\b|\bi (?:quit"
        r"|resign)"
        rf"|\b(?:not|no longer)(?: \w+){{0,3}} (?:interested|continu\w+|pursu\w+|proceed\w*"
        rf"|applying"
        r"|participat\w+|go ahead|take part)\b|\bdecline\b|\bgiv\w+ up\b"
        rf"|\bnot (?:want|need) (?:the|this) {_CANDIDACY}|\bnot consider (?:me|my)\b"
        r"|\b(?:accepted|joined|joining|taken|got) (?:\w+ ){0,2}(?:another|other|elsewhere)\b"
        r"(?! (?:interview|exam|meeting|class|question|slot|time|doubt|link|mail|message))",
        others=4,
    ),
    Asking(
        "withdraw",
        r"\bcancel (?:my|the) interview|\bremove me\b|\bleave the",
        "cancel remove leave process",
    ),
    Asking(
        "move", any_of("reschedul* re_schedul* rebook* postpon* prepon* rearrang*"), _OF_MOVING, 3
    ),
    Asking(
        "move",
        rf"{_MOVES}.*(?:{_BOOKING}|{TIME}|\bme\b)|{_BOOKING}.*\b(?:be|get) (?:moved|shifted"
        rf"|changed|pushed)"
        rf"|\b(?:another|different|other|alternat\w+|later|earlier|new) (?:\w+ )?{_BOOKING}"
        rf"|\b(?:slot|time|date) change\b|{TIME}.* (?:instead|rather than)\b|\binstead of {TIME}"
        r"|\b(?:it|come|interview)\b.* (?:later|earlier)$"
        rf"|\b(?:can|could|may) (?:i|we) (?:come|have|get|do|attend)\b.*{TIME}",
        _OF_MOVING,
    ),
    Asking(
        "when",
        r"\b(?:when|where|what time|which room)(?: exactly)? (?:is|are"
        r"|will) my (?:\w+ )?(?:interview|slot)",
        _OF_A_BOOKING,
        1,
    ),
    Asking(
        "when",
        r"\b(?:when|where|what|which|who|whom|how many|how long|tell|send|resend|share|show|remind"
        r"|know|forgot|lost|give|list|check|confirm|see|need|is|do i|have i|am i|any|my)\b.*"
        + any_of("""
            interview* slot* schedule* timing* timetable agenda panel* venue room link time date
            location candidates appointment examiners turn next dut(?:y|ies)
        """)
        + r"|\b(?:when|where) (?:\w+ )?(?:i|we|to)\b|^(?:do|am|have) i\b.*\b(?:anything|needed|DAY)"
        r"|\bwho (?:am|do|will) i\b|^(?:interview |meeting |zoom )?(?:agenda|schedule|venue|link"
        r"|time"
        r"|timings?|details|slot|room|date)\b(?: \w+){0,2}$|\bmy DAY\b",
        _OF_A_BOOKING,
    ),
    _HELP,
)
OF_A_COORDINATOR = (
    Asking(
        "status",
        any_of("""
            status progress overview summary pending outstanding missing waiting respon[ds]* repl*
            answer(?:ed|s) submitted filled survey availability confirmed registered signed heard
            where_(?:are_we|do_we|do_things|things) how_(?:is_it|are_we|are_things|is_the_drive|far)
            yet_to any_update* an_update
        """),
        _OF_A_DRIVE,
    ),
    Asking(
        "repair",
        r"\b(?:mend|repair|fix) (?:the |our )?(?:plan|schedule|timetable)|^(?:please )?reschedule$",
        f"{_OF_PLANNING} mend repair fix reschedule",
    ),
    Asking(
        "plan",
        any_of("""
            make create build generate prepare run start begin produce draw draft do work_out redo
            compute put_together set_up kick_off need new fresh
        """)
        + rf"\b.* {_A_PLAN}(?!.*{TIME})"
        r"|\b(?:plan|schedule|allot|allocate|assign|arrange) (?:the |all |out )*"
        r"(?:interviews|everyone|everybody|everything|slots|panels|candidates|them|it|drive)\b"
        r"|^(?:please )?(?:re)?plan(?: now| please)?$",
        _OF_PLANNING,
    ),
    Asking(
        "timetable",
        rf"{TIME}|\b(?:timetable|schedule|agenda)\b",
        f"{_OF_A_BOOKING} planned plan lineup line running sessions happens pull bring open",
    ),
    _HELP,
)
FIND = (
    Asking(
        "find",
        NAME,
        f"{_OF_A_BOOKING} {_OF_A_DRIVE} search lookup pull bring open locate card record profile "
        "free available busy email contact topics",
    ),
    Asking(
        "find",
        rf"\b(?:when|where|what time|which room|find|search|look up)\b.*{NAME}",
        _OF_A_BOOKING,
        1,
    ),
    Asking(
        "find",
        rf"{NAME}.*\b(?:asking|asks|wants to know)\b.*\b(?:time|when|where|room|slot)",
        others=3,
    ),
)

_DENIED = (
    r"\b(?:not|never|no)(?: (?:want|wish|need|like|intend|plan|planning|mean|going|trying|asking"
    r"|to|be|have|please|intention|of|do))* (?:withdr|cancel|resched|chang|mov|quit|drop|postpon"
    r"|shift|make the|plan|run|schedule|generate|remov|declin)"
)
_SUPPOSED = (
    r"\b(?:if i|in case|what happens|deadline|last date|fee|refund|money|cash|accident\w*)\b"
)
_GRATEFUL = any_of("""
    thank* ok noted understood got_it great good fine perfect cool nice lovely awesome excellent
    wonderful brilliant super sure alright right cheers appreciate* grateful obliged helpful
    acknowledged received will_do see_you bye goodbye done roger clear works makes_sense yes yeah
    yep
""")
_OF_THANKS = word_set("""
    noted understood great good fine perfect cool nice lovely awesome excellent wonderful brilliant
    super alright cheers appreciate appreciated grateful obliged helpful acknowledged received bye
    goodbye roger clear works makes sense lot lots ton million sounds looks information info update
    reply response support assistance letting confirming confirmation opportunity duly kind job
    looking forward yeah yep clarifying clarification reminder prompt shortlisting trouble
""")
KNOWN_WORDS = frozenset(
    word for asking in (*OF_ONES_OWN, *OF_A_COORDINATOR, *FIND) for word in asking.words.split()
)


def request_of(clause: Clause, among: tuple[Asking, ...]) -> Request | None:
    if clause.says(_SUPPOSED):
        return None
    for asking in among:
        if asking.fits(clause):
            if asking.request == "withdraw" and clause.says(TIME):
                continue  # "count me out on Monday"
            return None if is_denial(clause) else asking.request
    return None


def is_denial(clause: Clause) -> bool:
    """As "I do not want to withdraw"."""
    return clause.says(_DENIED)


def is_thanks(clause: Clause) -> bool:
    is_a_sign = not clause.sketch and any(sign in clause.typed for sign in "👍🙏👌✅🙂😊")
    return is_a_sign or (clause.says(_GRATEFUL) and is_small_talk(clause))


def is_small_talk(clause: Clause) -> bool:
    """It leaves nothing to be answered."""
    if set(clause.sketch.split()) <= COURTESY:
        return True
    if clause.is_question or clause.says(rf"{TIME}|{NAME}|\d|\b(?:not|need|want|help me)\b"):
        return False
    return not strange_words(clause.sketch, _OF_THANKS)
