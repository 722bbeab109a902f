"""Many ways to say a thing about times, each turned into the one that the grammar knows."""

import re

from rap_core.sentences.vocabulary import NUMBERS

_IT_IS = r"(?:it(?:['’]?s| is)|they(?:['’]re| are))"
_PROVIDED = r"\b(?:(?:as|so) long as|provided(?: that)?)"
_OF_A_MESSAGE = {
    r"\b((?:any|every|all)\w*(?: \w+){0,2}) but\b(?! (?:not|never|i|no)\b)": r"\1 except",
    rf"{_PROVIDED} (?:{_IT_IS} not|it isn['’]?t|not)\b|\bunless {_IT_IS}": "except",
    r"\b(?:save for|aside from|with the exception of|exept|excpet|xcept)\b": "except",
    rf"{_PROVIDED} {_IT_IS}": "but only",
    r"\b(nos|max|min|approx|appt)\.": r"\1",
    r"^((?:[^\s:,.]+ ){0,2}[^\s:,.]+): ": r"\1 ",  # a label, as in "limit per day: 4"
    r"\b((?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|\d+(?:st|nd|rd|th)): ": r"\1 ",
    r"\bbetween (\d[\d:.]*(?: ?[ap]m)?) (?:and|&) (?=\d|noon)": r"from \1 to ",
    r"\bat (\d[\d:.]*(?: ?[ap]m)?) (?:and|&) (?=\d[\d:.]*(?: ?[ap]m)?(?: on\b"
    r"|$))": r"at \1 and at ",
    r"\botherwise (?=engaged|occupied)": "",
    r"[❌🚫⛔✖]": " no ",
    r"(?<=\w) ?[✅✔]": " ok ",
}
_A_DAY = r"(?:\w+day|mon|tues?|wed|thu(?:rs)?|fri|sat|sun|tomorrow|the \d+\w\w)"
_OF_A_CLAUSE = {
    r"^any ?(?:day|time|slot) (?=(?:on|after|before|from|till|until) )": "can come ",
    r"\b(?:every|each|all) (morning|afternoon)s?\b": r"every day \1s",
    r"(?:(?<=\d\w\w )|(?<=day ))AN\b": "afternoon",
    r"^my .*\b(?:moved|shifted|rescheduled|postponed) to\b": "i have a commitment on",
    r"\b(?:any|all|each|every)(?: one)?(?: of)?(?: the)?(?: (?:two|three|four|five|\d))? days?\b"
    r"(?! long)": "every day",
    rf"\b(?:the )?(?:whole|all|entire)(?: of)? ({_A_DAY})\b(?! (?:morn|after|even))": (
        r"\1 whole day"
    ),
    rf"\b(?:the )?(?:end|whole|all) of (?={_A_DAY})": "",
    r"\bfirst (?:two|2) days\b": "day 1 and day 2",
    r"\bon (\d\d?)(?=$| (?:i|and|is|full|whole|morning|afternoon|from|at|because|due)\b)": r"\1th",
    rf"\b({_A_DAY}) night\b": r"\1 evening",
    r"\bhalf past (\d\d?)\b": r"\1:30",
    r"\b(\d\d?) ?ish\b": r"\1",
    r"\b(?:post|after) ?-?lunch(?: session)?\b": "after lunch",
    r"\bpre ?-?lunch\b": "before lunch",
    r"\blunch ?(?:break|hour)\b(?=.*\d)": "commitment",
    r"\b(?:beyond|past) (?=\d|noon)": "after ",
    rf"\b(not (?:\w+ ){{0,3}})(?:until|till) (?={_A_DAY}$)": r"\1before ",
    r"\b(?:need|have) to (?:finish|leave|be done) before (?=that|then)": "can not come after ",
    r"\b(?:drop|remove|pull) ((?:\w+ )?NAME[a-z]|me) from (?=\w+day|tomorrow)": r"exclude \1 on ",
    r"\b(?:can you )?(?:please )?(?:make sure"
    r"|ensure)(?: that)? i have nothing": "please exclude me",
    r"\bnot (?:be )?back\b": "can not come",
    r"\bhave (?:not|no) (?:the |any )?(?:possibility|time|availability)\b": "can not come",
    r"\b(?:have|has) (?:got )?nothing(?: on| planned)?\b|\bno constraints?\b": "fine",
    r"\bprior to\b": "before",
    r"\bno later than\b": "not after",
    r"\bno earlier than\b": "not before",
    r"\b(?:from )?(\w+) (?:till|until|to) (?:the )?(?:end(?: of the day)?|eod|close)$": r"from \1",
    r"\b(morning|afternoon) (?:session|slot|time|hour)s?\b": r"\1",
    r"\b\d\d? ?(?:-|to) ?\d\d? (?=hours\b|km|kilomet|miles|years|months|weeks|pages)": "",
    r"\b(?:there is )?no (?:way|chance)(?: that)? i (?:can|could|will)\b": "i can not",
    r"\b(?:am |is )?unlikely to\b|\bdoubt(?: that| if)? i (?:can|will)\b": "can not",
    r"\b(?:do )?not (?:count on|expect|use|include)\b|\bfree up\b|\bwe (?:have )?lost\b": "exclude",
    r"\b(?:can|could|may) i (?:please )?be (?:excused|exempted|spared)": "please excuse me",
    r"\b(?:is it|would it be) (?:ok|fine|alright) if i (?:skip|miss)\b": "please skip",
    r"\b(?:can|could|may) i (?:please )?(?:skip|miss)\b": "please skip",
    r"\b(?:put|keep|schedule|have) all (?:of )?my (?:interviews|panels|slots)\b": "can come only",
    r"\b(?:schedule me|book me|(?:put|keep|schedule|have) my interviews) (?=(?:only )?"
    r"(?:after|before|from|between) )": "can come only ",
    r"^i doubt (?:that )?(.+) will ": r"\1 will not ",
    rf"\b(?:arriv\w+|reach(?:es|ing)?) (?:\w+ )??(?:only )?(?:on )?(?={_A_DAY}(?: only)?$)": (
        "can not come before "
    ),
    rf"\b(?:leave|leaving|fly\w* out) (?:on )?({_A_DAY}) evening$": r"can not come after \1",
    r"\bcan (?:give|offer|spare)(?: you)?\b(?! (?:the|my|an) )": "can do",
    rf"\b(?:(?:am|is|be|get|come|fly|coming) (?:only )?back|return(?:s|ing)?) (?:only )?(?:on )?"
    rf"(?={_A_DAY}(?: only)?$)": "can not come before ",
}
_LENGTH = re.compile(
    rf"\b(?:for )?(?:about )?(?:an? )?(?P<length>\d|an|{'|'.join(list(NUMBERS)[:6])})[ -]?"
    r"(?:hours?|hrs?)\b(?: long)?"
)
_START = re.compile(
    r"\b(?:at|from) (?P<hour>\d\d?)(?P<minutes>[:.]\d\d)? ?(?P<half>[ap]m)?\b(?! ?(?:-|to|till))"
)


def reworded_message(text: str) -> str:
    """Before it is cut into clauses, since these decide where the cuts fall."""
    for pattern, plainer in _OF_A_MESSAGE.items():
        text = re.sub(pattern, plainer, text, flags=re.I)
    return text


def reworded_clause(words: str) -> str:
    words = _with_its_end(words.replace("all day ", "whole day ").replace("all day,", "whole day,"))
    words = re.sub(r"\ball day$", "whole day", words)
    for pattern, plainer in _OF_A_CLAUSE.items():
        words = re.sub(pattern, plainer, words)
    return words


def _with_its_end(words: str) -> str:
    """ "At 3 for two hours" is "from 3 to 5"."""
    length, start = _LENGTH.search(words), _START.search(words)
    if not (length and start):
        return words
    hours = (
        int(length["length"]) if length["length"].isdigit() else NUMBERS.get(length["length"], 1)
    )
    first, minutes = int(start["hour"]), start["minutes"] or ""
    last = first + hours if first > 12 else (first + hours - 1) % 12 + 1
    stretch = f"from {first}{minutes}{start['half'] or ''} to {last}{minutes}"
    return words.replace(start[0].strip(), stretch).replace(length[0], "")
