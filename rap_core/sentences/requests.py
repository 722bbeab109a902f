"""Whether a clause asks for something, only gives thanks, or leaves nothing to be answered."""

from rap_core.sentences.askings import Asking, Request
from rap_core.sentences.clauses import NAME, TIME, Clause
from rap_core.sentences.vocabulary import COURTESY, any_of, strange_words, word_set

_DENIED = (
    r"\b(?:not|never|no)(?: (?:want|wish|need|like|intend|plan|planning|mean|going|trying|asking"
    r"|to|be|have|please|intention|of|do))* (?:withdr|cancel|resched|chang|mov|quit|drop|postpon"
    r"|shift|make the|plan|run|schedule|generate|remov|declin)"
)
_SUPPOSED = any_of("""
    if_i in_case what_happens deadline last_date fee refund money cash accident*
    what_(?:is|are)_asked my_(?:friend|classmate|brother|sister|colleague|roommate)
    how_(?:should|to|can)_(?:i_)?prepare
""")
"""Such a clause is about something that only sounds like a request."""
_THANKS_FOR = r"^(?:ok |many )?thank\w*(?: you)? (?:for|so|very|a)\b"
_WANTING = any_of("not need want help_me no(?!_problem|_worries) (?<!no_)problem")
_GRATEFUL = any_of("""
    thank* ok noted understood got_it great good fine perfect cool nice lovely awesome excellent
    wonderful brilliant super sure alright right cheers appreciate* grateful obliged helpful
    acknowledged received will_do see_you bye goodbye done roger clear works makes_sense all_set
    helps helped sorted gotcha yes yeah yep
""")
_OF_THANKS = word_set("""
    noted understood great good fine perfect cool nice lovely awesome excellent wonderful brilliant
    super alright cheers appreciate appreciated grateful obliged helpful acknowledged received bye
    goodbye roger clear works makes sense lot lots ton million sounds looks information info update
    reply response support assistance letting confirming confirmation opportunity duly kind job
    looking forward yeah yep clarifying clarification reminder prompt shortlisting trouble best warm
    wishes appreciation gratitude patience kindness efforts effort guidance cooperation
    consideration considering sorted helps helped bunch heaps loads evening weekend later soon
    everything answer clarified explaining arranging accommodating problem worries
""")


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
    if clause.says(rf"^(?:(?:ok|i|will) )*see you(?: all)?(?: {TIME})*$"):
        return True
    if clause.is_question or clause.says(rf"{TIME}|{NAME}|\d|{_WANTING}"):
        return False
    return len(strange_words(clause.sketch, _OF_THANKS)) <= 2 * clause.says(_THANKS_FOR)
