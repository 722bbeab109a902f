"""Quick typing made plain, and the words that say nothing about a sentence's subject.

A sentence is about the drive only if it has few other words. That is what keeps "When is lunch?"
apart from "When is my interview?".
"""

import re
from functools import cache, lru_cache

from rapidfuzz.distance import OSA

from rap_core.times.words import ENGLISH, HOURS_IN_WORDS


def any_of(words: str) -> str:
    """A pattern for any of these. `_` stands for a space, and `*` for any ending."""
    choices = (word.replace("_", " ").replace("*", r"\w*") for word in words.split())
    return rf"\b(?:{'|'.join(choices)})\b"


def either(*patterns: str) -> str:
    return "|".join(patterns)


@cache
def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


NUMBERS = {
    word: n
    for n, word in enumerate(
        (
            *HOURS_IN_WORDS,
            *("thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"),
        ),
        1,
    )
} | {"twenty": 20, "thirty": 30, "forty": 40, "fifty": 50, "dozen": 12}

COURTESY = word_set("""
    hi hello hey hii dear respected sir sirs madam mam maam ji please kindly sorry apologies
    apologise apologize regards sincerely yours faithfully greetings namaste coordinator team bot
    fyi btw oh um hmm ah actually unfortunately sadly well also just needful afraid excuse pardon
""")
TITLES = word_set("prof professor dr doctor mr mrs ms miss shri smt")
FUNCTION_WORDS = word_set("""
    a an the i me my mine myself we us our you your he him his she her hers they them their it its
    this that these those there here is am are was were be been being have has had having do does
    did doing done will would shall should can could may might must not no nor neither either never
    nothing none to of in on at for from by with about as into onto over under up down out off and
    or but so if then than because due since though although however what which who whom whose when
    where why how whether any some all each every both other others another else rest only even
    still yet again too very really quite much many more most less same such own now already once
    ever anything something everything anyone anybody someone somebody everyone everybody one ones
    after before until till between during around through per except yes
""")
_EVERYDAY = word_set("""
    want wanted wish like need needed needs get getting got give given gave tell told let know see
    show send share resend check confirm say remind inform ask asking request requesting note make
    keep put set take go going come coming possible possibly able help think suppose supposed
    wondering wonder exact exactly ok okay sure right quick quickly bit little way chance thing
    thanks thank thanking advance day days time times whole entire full total drive interview
    interviews slot slots hour hours date dates asap soon currently current anymore hope try
    completely fully totally entirely absolutely definitely probably usually mostly basically simply
    pretty rather maybe perhaps anyway altogether throughout right via gets goes comes makes takes
    seems says said wants unless myself curious clarify hereby humbly kind someone lot
""")
PLAIN = COURTESY | TITLES | FUNCTION_WORDS | _EVERYDAY | set(NUMBERS)
TIME_WORDS = frozenset(word for term in ENGLISH for word in term.split()) | {"today", "tomorrow"}

_SHORTHAND = {
    short: plain.replace("_", " ")
    for entry in word_set("""
        am=m can_not=cannot,cant,cnt,cannt,canot,cann't,can't will_not=wont,won't,shan't
        do_not=dont,dnt does_not=doesnt,dosent,doesn,dosnt did_not=didnt is_not=isnt,ain't
        are_not=arent have_not=havent has_not=hasnt would_not=wouldnt should_not=shouldnt
        could_not=couldnt i_am=im,iam i_have=ive what_is=whats,wats who_is=whos when_is=whens
        where_is=wheres how_is=hows that_is=thats let_us=lets,let's you=u your=ur are=r be=b
        please=pls,plz,plss,pleas,plse,pl before=b4,bfr,befor,bfore after=aftr,aftre,afta
        when=wen,whn what=wat,wht,wut where=wer,whr,wher which=wich,whch that=tht,dat the=teh,da
        would=wud,wld could=cud,cld should=shud,shld have=hav,hv with=wid,wth from=frm,fron
        because=coz,cuz,bcoz,bcz,bcos,cos only=onli,ony not=nt and=n,nd till=til,tll want_to=wanna
        going_to=gonna have_to=gotta give_me=gimme let_me=lemme at_most=atmost at_least=atleast
        up_to=upto between=btwn,bw,betwn appointment=appt,apt meeting=mtg
        available=avail,avl,avbl,disponible not_available=n/a,na,unavail without=w/o
        tomorrow=2moro,2morrow,tmrow
        thanks=thx,thnx,thanx,tnx,ty,thks,thnks,tq,tysm,thankyou,thanku,thnk,thankz
        ok=k,kk,okk,okey,oki,okie,okay busy=bussy,buzy,bsy come=cum,cme class=clas,clss exam=exm,xam
        morning=morn,mrng,mng afternoon=aftn,arvo,aftrn evening=eve,evng time=tym,tme,tim
        out_of_office=ooo conflict=coi maximum=max,maxm interview=intv,intvw change=chnge,chang
    """)
    for plain, shorts in [entry.split("=")]
    for short in shorts.split(",")
}
_ENDINGS = {
    "n't": " not",
    "'m": " am",
    "'ll": " will",
    "'ve": " have",
    "'re": " are",
    "'d": " would",
}
_OFTEN_MISSPELT = word_set("""
    interview interviews available unavailable availability schedule reschedule withdraw withdrawal
    application candidature candidate candidates conflict maximum possible impossible travelling
    meeting lecture conference appointment different another timetable tomorrow morning afternoon
    monday tuesday wednesday thursday friday saturday sunday except cancel attend unable change
    student supervisor responded answered replied pending postpone necessary between thanks status
""")
_NO_SLIPS = word_set("""
    expect excerpt chance charge cancer attent enable usable melting morphing mourning moaning
    sundry supervise supervised reapplied replaced relied pudding tanks statue states thinks
    interviewer interviewed interviewers replies responses responder answers parking
""")
_WORD = re.compile(r"\b(?:n/a|w/o|b4|2moro|2morrow)\b|[^\W\d_]+(?:'[^\W\d_]+)?", re.IGNORECASE)
_KEEPS_ITS_CASE = re.compile(r"NAME[a-z]|UTC|GMT|CES?T|[A-Z][SD]T|FN|AN")


def plain(text: str) -> str:
    """Lower case, with shorthand, contractions and slips spelt out."""
    spelt = _WORD.sub(lambda found: _spelt(found[0]), re.sub("[’‘`´]", "'", text))
    return " ".join(spelt.split())


def strange_words(text: str, known: frozenset[str] = frozenset()) -> list[str]:
    """Those of a plain text that bring in a subject of their own."""
    words = re.findall(r"\b[^\W\dA-Z_]+\b", text)
    return [w for w in words if not (w in PLAIN or w in known or w in TIME_WORDS or len(w) < 3)]


@lru_cache(maxsize=20_000)
def _spelt(typed: str) -> str:
    if _KEEPS_ITS_CASE.fullmatch(typed.removesuffix("'s")):
        return typed.removesuffix("'s")
    word = typed.casefold()
    if word in _SHORTHAND:
        return _SHORTHAND[word]
    if word.endswith("'s"):
        return f"{word[:-2]} is" if word[:-2] in FUNCTION_WORDS else _spelt(word[:-2])
    for ending, full in _ENDINGS.items():
        if word.endswith(ending):
            return word.removesuffix(ending) + full
    if len(word) < 5 or word in PLAIN or word in TIME_WORDS or word in _NO_SLIPS:
        return word
    near = [known for known in sorted(_OFTEN_MISSPELT) if _is_a_slip(word, known)]
    return min(near, key=lambda known: OSA.distance(word, known), default=word)


def _is_a_slip(word: str, known: str) -> bool:
    """A wrong letter, two in a long word, or vowels left out. Another ending is no slip."""
    if word[0] != known[0]:
        return False
    if word.startswith(known.removesuffix("e")) and word.endswith(("s", "ed", "ing")):
        return word == known
    lacks_vowels = len(word) < len(known) and _consonants(word) == _consonants(known)
    return lacks_vowels or OSA.distance(word, known) <= (2 if len(known) > 7 else 1)


def _consonants(word: str) -> str:
    return re.sub("[aeiou]", "", word)
