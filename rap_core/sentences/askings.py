"""The things that people ask for. Each has its patterns, and the words that belong to it.

A pattern is matched against a clause's sketch. Of the askings that fit, the first wins.
"""

from typing import Literal, NamedTuple

from rap_core.sentences.clauses import NAME, TIME, Clause
from rap_core.sentences.vocabulary import any_of, either, strange_words, word_set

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
        return len(strange_words(clause.sketch, word_set(self.words))) <= self.others


_OF_A_CANDIDACY = """
    application candidature candidacy admission admissions registration process programme program
    phd drive selection position seat name participation race list consideration
"""
_OF_LEAVING = f"""{_OF_A_CANDIDACY}
    candidate applicant cancel remove leave leaving interested continue continuing pursue pursuing
    proceed proceeding
    apply applying participate participating part ahead further forward longer attend attending join
    joining appear appearing considered consider decided year institute university college offer
    step stepping away back exit stop end changed mind course regret personal reasons round doing
"""
_OF_A_BOOKING = """
    timing timings appointment schedule scheduled session allotted allocated assigned booked fixed
    details detail info information venue room rooms location place address building link url zoom
    meet meeting teams video joining online offline person panel panels panelist panelists members
    member names name professors professor faculty committee examiners interviewer interviewers
    interviewing interviewed candidates candidate students list agenda timetable next first last
    start starts begin finish end ends report reporting reach arrive join attend sit sitting held
    happening number forgot forget lost find long duration turn duty duties lined upcoming required
    expected look looks update provide view display confirmed decided taking conducted mode left log
    called hall floor block google webex call invite examining seeing profs applicants happen
    received receive remember idea present mention intimate forward assignments allocation board
    virtual campus people conduct conducting planned mine lineup assignment placed needed due having
"""
_OF_MOVING = f"""{_OF_A_BOOKING}
    move moved moving shift shifted shifting change changed changing swap switch switching modify
    push pushed bring back different alternative alternate later earlier new instead rather prefer
    available options option free exchange adjust week delay advance suit suits work works suitable
    good convenient choose pick book select offer early late allot assign arrange consider
    accommodate
    better sooner original existing couple few mins minutes inconvenient bad open alter transfer
"""
_OF_A_DRIVE = """
    people faculty candidates candidate professors profs survey form forms availability responses
    response replies answers responded replied answered submitted filled respond reply answer submit
    fill pending missing waiting outstanding remaining left status progress summary overview update
    report collection stand standing things far list count number confirmed signed registered joined
    heard back look looking looks overall completed finished ready preferences situation latest
    numbers questions plan schedule sent rate owes owe chase remind stragglers panelists applicants
    folks complete finish received gotten state picture snapshot news everybody details entered
    shared members member provided marked unanswered responders respondents attention behind coming
    along
"""
_OF_PLANNING = """
    plan plans planning planner schedule schedules scheduling scheduler timetable draft create build
    generate prepare run start begin produce draw work allot allocate allocation allotment assign
    arrange compute panels panel candidates faculty new fresh ahead proceed ready form kick redo
    replan regenerate first final finalise finalize made figure sort organise organize together
    assignments assignment roster propose suggest match matching pair solver optimiser optimizer
    people rooms answered replied responses based version attempt everybody applicants fix lineup
"""
_CANDIDACY = any_of(_OF_A_CANDIDACY)
_ANOTHER = any_of("another other different better")
_A_PLACE = any_of(
    "offer* job position universit* college* institut* program* admission company phd"
)
_BOOKING = any_of("interview* slot* time* timing* date day appointment schedule session it")
_MOVES = any_of("""
    mov(?:e|ed|ing) (?<!my_)shift* chang(?:e|ing) swap* switch* modify push* adjust exchange delay
    alter transfer bring_(?:it_|my_\\w+_)?forward
""")
_A_DETAIL = any_of("""
    interview* slot* schedule* timing* timetable agenda panel* venue room link time date location
    candidates applicants appointment examiners turn next dut(?:y|ies) building hall floor
    assignments? lineup
""")
_TO_TELL = any_of("""
    when where what which who whom how_many how_long tell send resend share show remind know forgot*
    lost give list check confirm see need is do_i have_i am_i any my provide remember no_idea
    not_(?:get|got|find|received?)
""")
_A_PLAN = any_of("plan* schedul* timetable draft allocation allotment panels assignments roster")
_TO_MAKE = any_of("""
    make create build generate prepare run start begin produce draw draft do work_out redo compute
    put(?=.+together) set_up kick_off need new fresh come_up_with figure_out sort_out form
    finali[sz]e propose regenerate go_ahead proceed get(?=.+(?:done|made|ready))
""")
_HELP = Asking(
    "help", r"^(?:please )?(?:help|menu)(?: me)?(?: please)?$|^what (?:can|do) you do", "menu"
)

OF_ONES_OWN = (
    Asking("withdraw", any_of("withdr[ae]w* unregister deregister"), _OF_LEAVING, 3),
    Asking(
        "withdraw",
        either(
            r"\b(?:cancel\w*|remove|delete|drop|discontinue|close|take back|strike|terminate"
            r"|retract"
            r"|pull\w*|rescind|revoke)"
            rf" (?:off )?(?:of )?(?:my|me from|me off)\b.*{_CANDIDACY}",
            r"\b(?:opt|drop|pull|back|bow)\w* out\b|\b(?:count|take) me (?:out|off)\b",
            r"\bi (?:am |want to |would like to )?(?:quit\w*|resign\w*)\b|\bgiv\w+ up\b",
            r"\bdeclin(?:e|ing)\b",
            r"\b(?:accepted|accepting|joined|joining|taken|taking|took|got|go|going)"
            rf" (?:\w+ ){{0,3}}(?:elsewhere|somewhere else|{_ANOTHER} (?:\w+ )?{_A_PLACE})",
            rf"\b(?:take|taking|took|accept\w*|join\w*) an? {_A_PLACE} instead",
        ),
        _OF_LEAVING,
        3,
    ),
    Asking(
        "withdraw",
        either(
            r"\b(?:not|no longer|lost)(?: \w+){0,4} (?:interest\w*|continu\w+|pursu\w+|proceed\w*"
            r"|apply\w*|participat\w+|go(?:ing)? (?:ahead|forward|further)|tak\w+ part|considered)",
            rf"\b(?:not|no longer) (?:want|wish|need|intend)\b.*(?:{_CANDIDACY}|attend|\bjoin)",
            r"\bnot (?:want|wish) to be an? (?:candidate|applicant)",
            r"\b(?:not|no longer) (?:want|need) (?:the|this|an|my) interview",
            r"\b(?:will not(?: be)?|am not(?: going to)?) (?:coming|attend\w*|join\w*|appear\w*)",
            r"\bnot consider (?:me|my)\b|\bchanged my mind about\b|^i am out$",
            r"\bcancel (?:my|the) (?:interview|slot)|\bremove me\b|^(?:i want to|please) cancel$",
            rf"\b(?:leav\w+|exit|stop|end|step\w* (?:back|away|out)|out of)\b.*{_CANDIDACY}",
        ),
        _OF_LEAVING,
    ),
    Asking(
        "move", any_of("reschedul* re_schedul* rebook* postpon* prepon* rearrang*"), _OF_MOVING, 3
    ),
    Asking(
        "move",
        either(
            rf"{_MOVES}.*(?:{_BOOKING}|{TIME}|\b(?:me|someone|somebody)\b)",
            rf"^(?:please|can|could|may|i (?:need|want|would like))\b.*{_MOVES}$",
            rf"{_BOOKING}.*\b(?:be|get) (?:moved|shifted|changed|pushed|swapped|delayed)",
            r"\b(?:another|different|other|alternat\w+|later|earlier|new|better) (?:\w+ )?"
            rf"(?:{_BOOKING}|options?\b)(?!.*HOURS.*DAY|.*DAY HOURS)",
            rf"\b(?:slot|time|date|day) change\b|{TIME}.* (?:instead|rather than|in place of)\b",
            rf"\b(?:instead|in place) of {TIME}|\btoo (?:early|late|soon) for me",
            r"\b(?:it|come|interview|anything|something|slot)\b.* (?:later|earlier|sooner)\b",
            rf"\b(?:can|could|may) (?:i|we) (?:please )?(?:come|have|get|do|attend|give)\b.*{TIME}",
            rf"\b(?:can|could) (?:my|the|it)\b.* be\b.*{TIME}",
            rf"\b(?:want|like|need|put|keep|make|have|get) (?:my (?:interview|slot)|it) {TIME}",
            rf"\b(?:possible to|chance|you have anything|is there anything)\b.*{TIME}",
            r"\bnot (?:make|attend|do|manage|come (?:at|for|to)) (?:my|that|this|the)(?: \w+)? "
            r"(?:slot|time|date|day)",
            rf"\b(?:any|is there an?|get an?|want an?) (?:{TIME} slot|(?:free )?slots?\b.*{TIME})",
            rf"{_BOOKING} (?:\w+ ){{0,4}}(?:not? (?:suit\w*|convenient|good|ok|possible|work)"
            r"|inconvenient)",
        ),
        _OF_MOVING,
    ),
    Asking(
        "when",
        r"\b(?:when|where|what time|which room)(?: exactly)? (?:is|are|will) my (?:\w+ )?"
        r"(?:interview|slot)",
        _OF_A_BOOKING,
        1,
    ),
    Asking(
        "when",
        either(
            rf"^(?!.*\b(?:time now|time is it|are there)).*{_TO_TELL}.*{_A_DETAIL}",
            r"\b(?:when|where|wh\w+ (?:hour|day)) (?:\w+ )?(?:i|we|to)\b|\bwh(?:en|ere) is it\b",
            r"^(?:when|where)\b.*\b(?:i|me)\b|\b(?:time|slot|date) been\b|\bme down for\b",
            r"\bhow many (?:do|have) i\b|\bmy (?:day|week)\b",
            r"^(?:do|am|have) i\b.*\b(?:anything|anyone|needed|required|expected|DAY)",
            r"\b(?:who|whom) (?:all )?(?:am|do|will|have) i\b|\bmy DAY\b",
            r"\bwh(?:at|o)\b.*\b(?:i (?:got|have|doing)|for me|with me)\b.*DAY",
            rf"{_A_DETAIL} (?:\w+ )?(?:when|where|what time|which day)$|^(?:when|where)$",
            rf"^(?:\w+ )?(?:{_A_DETAIL}|details|address)(?: \w+){{0,3}}$(?<!AY)(?<!RS)",
            r"\bhow (?:do i|to|can i) join\b",
        ),
        _OF_A_BOOKING,
    ),
    _HELP,
)
OF_A_COORDINATOR = (
    Asking(
        "status",
        either(
            any_of("""
                status progress overview summary pending outstanding missing waiting respon[ds]*
                repl* answer(?:ed|s) submitted filled survey availability confirmed registered
                signed heard yet_to any_update* an_update update_me the_latest stragglers unanswered
                the_numbers where_(?:are_we|do_we|do_things|things|we) (?:what|who)_is_left
                are_we_ready how_(?:is_it|are_we|are_things|is_the_drive|is_everything|far) state
                situation
            """),
            r"^who\b.*\b(?:not|still|yet)\b",
            r"^(?:is|are|has|have|did) (?:every\w+|all)\b",
        ),
        _OF_A_DRIVE,
    ),
    Asking(
        "repair",
        r"\b(?:mend|repair|fix) (?:the |our )?(?:plan|schedule|timetable)|^(?:please )?reschedule$",
        f"{_OF_PLANNING} mend repair reschedule",
    ),
    Asking(
        "plan",
        either(
            rf"(?!need\b.*{TIME}|do we\b){_TO_MAKE}(?! (?:to )?(?:see|know|check)).* {_A_PLAN}",
            r"\b(?:plan|schedule|allot|allocate|assign|arrange|organi[sz]e|match|slot)"
            r" (?:the |all |out |of )*(?:interviews|every\w+|slots|panels|candidates|applicants"
            r"|them|it|drive|people|faculty|times)\b",
            r"\b(?:work|figure) out who\b|\b(?:time|ready|us) to (?:plan|schedule)\b",
            r"^(?:please |let us )?(?:(?:re)?plan|(?<=us )schedule|schedule now)(?: \w+)?$",
        ),
        _OF_PLANNING,
    ),
    Asking(
        "timetable",
        rf"{TIME}|\b(?:timetable|schedule|agenda)\b|^wh\w+ is (?:\w+ )*(?:now|next)$",
        f"{_OF_A_BOOKING} plan line running sessions happens pull bring open print coming rundown "
        "programme program roster bookings",
    ),
    _HELP,
)
FIND = (
    Asking(
        "find",
        rf"^(?!thank).*{NAME}",
        f"{_OF_A_BOOKING} {_OF_A_DRIVE} search lookup pull bring open locate card record profile "
        "free available unavailable busy away email contact topics load move shift",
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
KNOWN_WORDS = frozenset(
    word for asking in (*OF_ONES_OWN, *OF_A_COORDINATOR, *FIND) for word in asking.words.split()
)
