"""The words of days and times, and the letter that stands for each kind in `phrases`."""

from enum import StrEnum

from rap_core.folding import fold


class Kind(StrEnum):
    WEEKDAY = "W"
    MONTH = "M"
    YEAR = "Y"
    DATE = "D"  # a day in one piece: 10/6/2030, 10-Jun, tomorrow
    NTH_DAY = "I"  # day 2, the last day
    WEEKDAYS = "E"  # every day, weekdays, the weekend
    NUMBER = "N"  # up to 24: a day or an hour
    LATE_NUMBER = "L"  # from 25 to 99: a day or a year
    ORDINAL = "O"  # 10th
    CLOCK = "C"  # 9:30, 2pm, noon
    DIGITS = "K"  # 0930, which is a time only where one is expected
    PART = "P"  # morning, all day
    LUNCH = "H"
    DASH = "-"
    TO = "t"
    UNTIL = "u"
    BEFORE = "b"
    AFTER = "a"
    FROM = "f"
    ONWARDS = "o"
    BETWEEN = "w"
    AT = "@"
    COMMA = ","
    AND = "&"
    STOP = ";"
    EXCEPT = "X"
    UNKNOWN = "?"
    ZONE = "Z"  # which the token before it takes in
    FILLER = " "


WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
# As poll tools export them in German, French, Spanish, Italian, Portuguese and Dutch.
_OTHER_WEEKDAYS = (
    "mo montag lun lundi lunes lunedi seg segunda ma maandag",
    "tu di dienstag mardi martes martedi ter terca dinsdag",
    "we mi mittwoch mer mercredi mie miercoles mercoledi qua quarta wo woensdag",
    "th do donnerstag jeu jeudi jue jueves gio giovedi qui quinta donderdag",
    "fr freitag ven vendredi vie viernes venerdi sex sexta vr vrijdag",
    "sa samstag sam samedi sab sabado sabato za zaterdag",
    "su so sonntag dim dimanche dom domingo domenica zo zondag",
)
_OTHER_MONTHS = (
    "januar janv janvier ene enero gen gennaio janeiro januari",
    "februar fev fevr fevrier febrero febbraio fevereiro februari",
    "marz mrz mars marzo marco mrt maart",
    "avr avril abr abril aprile",
    "mai mayo mag maggio maio mei",
    "juni juin junio giu giugno junho",
    "juli juil juillet julio lug luglio julho",
    "aout ago agosto augustus",
    "septembre septiembre settembre setembro",
    "okt oktober octobre octubre ott ottobre outubro",
    "novembre noviembre novembro",
    "dez dezember decembre dic diciembre dicembre dezembro",
)
PARTS_OF_A_DAY = {
    "morning": (0, 12),
    "afternoon": (12, 18),
    "evening": (18, 24),
    "all day": (0, 24),
}
LUNCH_HOUR = 13

Meaning = tuple[Kind, object]


def _each(words: str, kind: Kind, value: object = None) -> dict[str, Meaning]:
    return {fold(word): (kind, value) for word in words.split(",")}


ENGLISH: dict[str, Meaning] = {
    **{name[:n]: (Kind.WEEKDAY, i) for i, name in enumerate(WEEKDAYS) for n in range(3, 10)},
    **{f"{name}s": (Kind.WEEKDAY, i) for i, name in enumerate(WEEKDAYS)},
    **{name[:n]: (Kind.MONTH, i) for i, name in enumerate(MONTHS, 1) for n in range(3, 10)},
    **_each("weds", Kind.WEEKDAY, 2),
    **_each("everyday, every day, each day, any day, all days, daily", Kind.WEEKDAYS, (0, 6)),
    **_each("both days, all three days, all the days, all week, whole week", Kind.WEEKDAYS, (0, 6)),
    **_each("weekdays, week days", Kind.WEEKDAYS, (0, 4)),
    **_each("weekend, weekends", Kind.WEEKDAYS, (5, 6)),
    **_each("first day, day one", Kind.NTH_DAY, 1),
    **_each("second day, day two", Kind.NTH_DAY, 2),
    **_each("third day, day three", Kind.NTH_DAY, 3),
    **_each("last day, final day", Kind.NTH_DAY, -1),
    **_each("morning, mornings, forenoon, forenoons, first half", Kind.PART, "morning"),
    **_each("afternoon, afternoons, second half", Kind.PART, "afternoon"),
    **_each("evening, evenings", Kind.PART, "evening"),
    **_each("all day, allday, whole day, full day, entire day, all day long", Kind.PART, "all day"),
    **_each("any time, anytime, all times, any slot, all slots", Kind.PART, "all day"),
    **_each("noon, midday", Kind.CLOCK, "12pm"),
    **_each("midnight", Kind.CLOCK, "12am"),
    **_each("to, through, thru", Kind.TO),
    **_each("until, till, til, untill, up to, upto, up until", Kind.UNTIL),
    **_each("before, by, earlier than, no later than", Kind.BEFORE),
    **_each("after, later than, post", Kind.AFTER),
    **_each("from, starting, starting at, starting from", Kind.FROM),
    **_each("onward, onwards, or later", Kind.ONWARDS),
    **_each("between", Kind.BETWEEN),
    **_each("at, around", Kind.AT),
    **_each("and, or, plus, as well as, and also", Kind.AND),
    **_each("except, except for, but not, apart from, other than, excluding", Kind.EXCEPT),
    **_each("of, the, on, in", Kind.FILLER),
}
"""By folded words. These may stand in a sentence."""

IN_TABLES: dict[str, Meaning] = {
    **{w: (Kind.WEEKDAY, i) for i, words in enumerate(_OTHER_WEEKDAYS) for w in words.split()},
    **{w: (Kind.MONTH, i) for i, words in enumerate(_OTHER_MONTHS, 1) for w in words.split()},
    **_each("vormittag, vormittags, matin, mattina", Kind.PART, "morning"),
    **_each("nachmittag, nachmittags, apres midi, pomeriggio", Kind.PART, "afternoon"),
    **_each("flexible, always, any, all, all of them, all of these", Kind.PART, "all day"),
    **_each("bis, a, au, hasta", Kind.TO),
    **_each("ab, von", Kind.FROM),
    **_each("um", Kind.AT),
    **_each("und, et, y", Kind.AND),
    **_each("only, every, de, le, den, feira", Kind.FILLER),
    **ENGLISH,
}
"""Where every word is of a time, "we" is Wednesday and "sam" is nobody's name."""

AFTER_A_DAY = {"am": "morning", "fn": "morning", "pm": "afternoon", "an": "afternoon"}
DAYS_FROM_TODAY = {
    **dict.fromkeys(("today", "tdy"), 0),
    **dict.fromkeys(("tomorrow", "tmrw", "tmr", "tmw", "tomorow", "tommorow", "tommorrow"), 1),
    "day after tomorrow": 2,
    "yesterday": -1,
}
COUNTED = ("interview", "candidate", "student", "people", "panel", "slots", "day", "week", "min")
"""How the words begin that make "3" or "3 to 4" a count, and no time."""
HOURS_IN_WORDS = (
    *("one", "two", "three", "four", "five", "six"),
    *("seven", "eight", "nine", "ten", "eleven", "twelve"),
)
