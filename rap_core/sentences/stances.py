"""What a clause says of its times: that someone cannot come, can, or would rather not."""

import re
from enum import Enum, auto
from functools import lru_cache

from rap_core.sentences.clauses import NAME, TIME, Clause
from rap_core.sentences.vocabulary import any_of, strange_words, word_set


class Stance(Enum):
    CANNOT = auto()
    ENGAGED = auto()
    """They have something else on, from which it follows that they cannot."""
    CAN = auto()
    """Said as one lists one's free times, so perhaps at no others."""
    FINE = auto()
    """Said of these times alone."""
    IF_NEEDED = auto()
    PREFERS = auto()


BUSY, FREE = (Stance.CANNOT, Stance.ENGAGED), (Stance.CAN, Stance.FINE)
NOT = any_of("not no never neither nor nothing none unable hardly")
ONLY = rf"{any_of('only solely exclusively alone')}|\bjust (?={TIME})"
OTHER_TIMES = any_of("otherwise rest remaining else other(?!_than) others")

_TAKING_PART = any_of(r"""
    come coming attend* join* make_it make(?=_[A-Z]) do(?=_[A-Z]|_early|_late|_it|_that|_any|_the|$)
    manage
    be_there be_here be_in be_around present appear* participate reach sit stay start begin
    available free around here there in(?=_[A-Z]|$) in_town in_station in_office on_campus possible
    feasible convenient suit* work works working doable ok good fine great an_option
    (?:take|give|conduct|do|have)_(?:the_|my_|any_)?interview*
""")
_BETWEEN = (
    rf"(?: (?:{any_of('be look looking seem able to going really at')}"
    rf"|{any_of('all longer more even very quite in a position')}"
    rf"|{any_of('think sure that i he she will would can it is am possibly physically')}|{TIME}))*"
)
_BOOKING = any_of(
    "keep put schedule* book* give fix assign allot* plan slot place arrange set call"
)
_BOOKED = any_of("interview* slot* meeting* panel* candidate* anything booking* me")
_UNFREE = any_of("""
    busy unavailable occupied engaged booked blocked tied_up held_up stuck away absent impossible
    inconvenient difficult tough (?<!ing_)hard zero bad problem problematic issue clash* conflict*
    ruled_out no_go sick ill unwell hospitali[sz]ed gone out off on_leave leave(?=_[A-Z]|$) abroad
    outstation hopeless awful terrible horrible chaos crazy hectic tight write_off tricky no_show
    swamped slammed jammed unfree preoccupied committed indisposed elsewhere unreachable
    leaving(?=_town|_DAY) packed full(?=$) taken unable
""")
_ENGAGEMENT = any_of("""
    class* lecture* teach* lab labs tutorial* seminar* workshop* conference* meeting* committee
    senate council board exam* test tests quiz viva* defen[cs]e* practical* invigilat* course
    appointment* doctor dentist hospital clinic surgery checkup travel* trip tour flight flying
    train bus journey driving wedding marriage funeral function ceremony convocation festival puja
    prayer* holiday* vacation sabbatical leave duty shift work working job office internship college
    school commitment* engagement* presentation talk call visitor* visit* session* event training
    review emergency c[oa]me_up no_(?:internet|network|power|electricity|transport) coaching
    childcare pick_up pickup errand* lesson* colloquium married graduation finals midterm* endsem*
    midsem* counselling symposium retreat offsite field_?work jury court visa passport therapy
    physio* scan vaccin* church temple mosque namaz eid hackathon another_interview obligation*
    constraint keynote webinar orientation inspection audit rehearsal recording moving_house
""")
_RATHER_NOT = "|".join(
    (
        r"\bif (?:\w+ ){0,3}(?:needed|necessary|required|need be|must|have to|unavoidable)\b",
        r"\bif (?:there is )?no(?:thing)? (?:other|else|alternative|choice|option)",
        r"\b(?:rather|prefer\w*|ideally|better)(?: \w+)? (?:not|no|avoid)\b",
        r"\bif (?:possible|you can)\b.*\b(?:avoid|not|no)\b",
        r"\b(?:avoid|not|no)\b.*\bif (?:possible|you can)\b",
        any_of("pinch last_resort worst_case not_ideal not_preferred not_prefer try_to_avoid"),
        any_of("less_convenient not_keen at_a_push"),
    )
)
_KEEP_CLEAR = "|".join(
    (
        r"\b(?:keep\w*|leav\w+)\b.*\b(?:free|clear|empty|open|blank|off)\b",
        rf"\b(?:tak|need|want)\w* (?:{TIME} )+off\b|\b(?:applied for|taken|took) (?:\w+ )?leave",
        rf"\bwithout (?:\w+ )?{NAME}",
        any_of(
            "block avoid skip exclude spare excuse_me exempt rule_out cross_out without "
            "forget(?=_DAY) scratch strike"
        ),
        rf"{NOT} (?:to )?{_BOOKING}(?: (?:any|my|the))? (?:{_BOOKED}|{TIME}|{NAME})",
        rf"\bno (?:{TIME} )?(?:interview|slot|panel|booking)",
        rf"\b(?:take|pull|remove|drop|mark) (?:me|{NAME})\b.*\b(?:off|out|from|{TIME})",
        rf"\b(?:substitute|replace\w*|cover|stand in) (?:for )?(?:\w+ )?{NAME}",
        r"\b(?:will|going to|have to|must) miss\b",
    )
)
_NO_OBSTACLE = "|".join(
    (
        rf"\b(?<!can )(?:not|no)(?: (?:that|i|am|a|an|any|have|be|longer|more|at|all|on|really))* "
        rf"(?:{_UNFREE}|(?!work|giving){_ENGAGEMENT}|mind\b)",
        rf"{_ENGAGEMENT}.* (?:cancell?ed|called off|postponed)\b",
        r"^(?!.*\b(?:not|no|busy|away|unable)\b).*\b(?:unblock|after all|(?:free|available) again)",
    )
)
_CANNOT = rf"{NOT}{_BETWEEN} {_TAKING_PART}|\b(?:can not|not able)(?=(?: for| at| to)? {TIME}|$)"
_CANNOT += rf"|\b(?:neither|none|nothing)\b.*{_TAKING_PART}"
_CAN = rf"\b(?:can|could|able to)(?: only| just)?(?: {_TAKING_PART}| {TIME}|$)"
_CAN += r"|\bwill (?:reach|come|be (?:in|there|here))\b.*\bonly\b"
_CAN += rf"|{any_of('available availability free able')}|\b(?:am|is|be) (?:in|around|here) only\b"
_WILL_NOT = (
    rf"(?:^|\b(?:i|he|she|{NAME}) )(?:\w+ )?(?:can not|will not|(?:am|is) (?:not able|unable"
    rf"|not to)"
    r"|do(?:es)? not (?:want|wish) to be)\b"
)
_A_TASK = any_of("""
    send* submit* upload* download* pay* print* log* open find see hear get(?!_off|_there|_to|_in)
    bring* sign* fill* read* write e?mail* reply answer* access* understand remember wait believe
    finish* complete* provide share decide confirm* need order* buy* stud(?:y|ying) prepar* forget
    review* score* tell know collect* change move cancel* withdraw reschedule
""")
"""What someone cannot do by Monday, and that has nothing to do with coming."""
_FINE = any_of("""
    ok fine good great perfect works suit* (?<!if_)possible convenient doable alright
    yes(?=_[A-Z]|$) whenever open flexible work(?=_for|$) will_do
""")
_PREFERS = any_of("prefer* ideal* better best")
_PAST = any_of("""
    was were had(?!_to) did went came(?!_up) paid sent finished completed submitted applied attended
    missed booked_(?:my|a|the) bought gave taught enjoyed met heard(?!$) saw attended took wrote
    passed (?<!have_)got(?!_an?_|_to_|_class|_exam) last(?=_DAY|_week|_month|_year) ago
""")
_PERSON = rf"(?:{any_of('i we me he she they my his her')}|{NAME})"
_OTHER_SUBJECT = (
    rf"^(?:the|my|our|your|his|her)(?: (?!{_ENGAGEMENT})[a-z]+){{1,2}} "
    r"(?:can|will|is|are|has|have|does|do)\b"
)
_A_FACILITY = any_of("hall room auditorium house bus shuttle")
_A_STRANGER = (
    rf"^(?:(?!{_ENGAGEMENT}|{_PERSON}|{_UNFREE}|sorry|so\b)[a-z]+ ){{1,3}}"
    r"(?:can|will|is|has|does)\b(?! .*\b(?:me|my)\b)"
)
"""As in "prof teak can not come", from someone for whom names are not looked up."""
_HAS_SOMETHING_ON = (
    rf"{_PERSON} (?:{TIME} )*(?:will |also )?(?:(?:have|has|having|got)(?: got)? (?:an?|my|some\w*"
    rf"|to|promised)"
    r"|(?:am|is|be|are)(?: supposed to be)? (?:at|in|on(?= [a-z])|with|attending|going|giving"
    r"|taking|chairing|hosting|visiting))\b"
)
_NOUNS = r"(?: ?\b(?!(?:is|are|will|the|has|room|tea|lunch|coffee)\b)[a-z]+\b){1,3}"
_DIARY_LINE = rf"^(?:{_NOUNS}|(?:i|my) .*)(?: {TIME}){{2,}}$|^(?:{TIME} ){{2,}}(?:{_NOUNS}|i .*)$"
_NO_ENGAGEMENT = any_of("""
    question* doubt* query request idea suggestion received submit* upload* pay* send* e?mail*
    letter certificate closed open hostel library result* (?:my|an|the)_interview interested excited
    wondering coming ready looking_forward nervous prepared waiting bring* confirm* birthday
    deadline due(?!_to) happy glad hoping asking told staying expecting enjoy welcome invited free
    available
""")
_OF_TIMES = word_set("""
    availability schedule calendar timing timings option preference week next lunch replan become
    becomes turns turned looks looking scheduling booking putting keeping taking leaving mind
    applied station town campus country city constraint problem issue conflict
""")
CUE = re.compile(f"{_NO_OBSTACLE}|{_CANNOT}|{_UNFREE}|{_CAN}|{_FINE}")
"""The stances that are said outright, by which a clause with no commas is cut."""


@lru_cache(maxsize=500)
def stance_of(clause: Clause) -> Stance | None:
    says = clause.says
    if says(_RATHER_NOT):
        return Stance.IF_NEEDED
    is_a_request = re.search(r"\b(?:you|please|we|possible to)\b", clause.words)
    if says(_KEEP_CLEAR) and (is_a_request or not clause.is_question) and _is_to_the_point(clause):
        return Stance.CANNOT
    if clause.is_question or _is_of_something_else(clause):
        return None
    if says(_NO_OBSTACLE):
        return Stance.FINE if len(strange_words(clause.sketch)) < 3 else None
    if says(_CANNOT):
        return Stance.CANNOT
    if says(_WILL_NOT) and says(TIME) and not says(_A_TASK) and len(_strangers(clause)) < 3:
        return Stance.CANNOT
    if says(_PAST) and not says(NAME):
        return None
    is_theirs = says(_PERSON) and not says(rf"^my\b.*{_NO_ENGAGEMENT}|\b(?:letter|certificate)\b")
    if says(_UNFREE) and (is_theirs or (not says(_PERSON) and _is_to_the_point(clause))):
        return Stance.CANNOT
    if says(NOT) and says(f"{_CAN}|{_FINE}") and not says(_ENGAGEMENT):
        return Stance.CANNOT if not _strangers(clause) else None  # never the opposite
    if says(_PREFERS) and _is_to_the_point(clause):
        return Stance.PREFERS
    if says(_CAN) and (says(_PERSON) or _is_to_the_point(clause)):
        return Stance.CAN
    if says(_FINE) and _is_to_the_point(clause) and not says(rf"{_PERSON} work\b"):
        return Stance.FINE
    if _is_engaged(clause):
        return Stance.ENGAGED if not says(_PAST) else None
    if strange_words(clause.sketch, _OF_TIMES | {"schedule", "book", "fix"}):
        return None
    if re.search(r"\bany ?time\b", clause.words) and says("DAY") and not says(NOT):
        return Stance.FINE
    if says(NOT):
        return Stance.CANNOT if says(TIME) or says(OTHER_TIMES) else None
    return Stance.CAN if says(ONLY) else None


def is_bare(clause: Clause) -> bool:
    """Times, or the end of a list of them, with nothing said of them."""
    has_time = clause.says(rf"{TIME}|^\d+$")
    return has_time and not strange_words(clause.sketch, _OF_TIMES) and not stance_of(clause)


def _is_engaged(clause: Clause) -> bool:
    """By a word such as "class", or else by the clause's form: "yoga Mon 9-10"."""
    says, strange = clause.says, strange_words(clause.sketch, _OF_TIMES)
    if says(_NO_ENGAGEMENT):
        return False
    if says(_ENGAGEMENT):
        return bool(says(_PERSON) or len(strange) <= (2 if says("^there") else 4))
    is_a_diary_line = says(_DIARY_LINE) and re.search(
        r"\d ?(?:[ap]m)? ?(?:[-–]|to) ?\d", clause.words
    )
    is_doing = says(r"^(?:DAY )?i (?:am|will be) (?:\w+ )?\w+ing\b") and says("DAY")
    is_doing = is_doing and not says(_A_TASK)
    return bool(says(_HAS_SOMETHING_ON) or (strange and (is_a_diary_line or is_doing)))


def _is_to_the_point(clause: Clause) -> bool:
    """It has at most one word that is neither plain nor of coming and not coming."""
    return len(_strangers(clause)) <= (clause.says(_PERSON) or clause.says(_KEEP_CLEAR))


def _strangers(clause: Clause) -> list[str]:
    known = f"{CUE.pattern}|{_ENGAGEMENT}|{_BOOKING}|{_PREFERS}|forget"
    return strange_words(re.sub(known, "", clause.sketch), _OF_TIMES)


def _is_of_something_else(clause: Clause) -> bool:
    """As "the caterer cannot come", but not "my sister is getting married" or "the 12th is out"."""
    subject = re.match(_OTHER_SUBJECT, clause.sketch) or re.match(_A_STRANGER, clause.sketch)
    if clause.says(rf"^(?!my)(?:\w+ ){{0,2}}{_A_FACILITY}(?: \w+)? (?:is|will|has|does)\b"):
        return True
    is_family = clause.says(any_of("wedding marri* surgery operation hospital sick ill unwell"))
    is_own_event = clause.says(rf"^my (?:\w+ ){{1,2}}{_ENGAGEMENT}")
    return bool(subject and strange_words(subject[0], _OF_TIMES) and not is_family | is_own_event)
