"""A column's heading to its role and its unit."""

import re
from functools import lru_cache
from typing import NamedTuple

from rf_exposure.model import input_limits, units
from rf_exposure.model.numbers import plain_signs
from rf_exposure.reading.table.marks import words_without_marks
from rf_exposure.reading.table.roles import (
    FILLERS,
    OF_EXPOSURE,
    POWERS,
    SOURCES,
    SYNONYMS,
    WORDINGS,
    Role,
    word_set,
)

# LaTeX from a converted report, and footnote marks.
_MARKS = re.compile(r"\\[a-z]+|<br ?/?>|[${}*†‡#¹³⁴]|[(\[](?:note ?)?\d?[)\]]|note ?\d", re.I)
_CAMEL = re.compile("(?<=[a-z]{2}|Tx)(?=[A-Z])")
_MEASURED_AT = re.compile(
    r"(?:@|\bat|\((?=[0-9.]+ ?[cm]?m\))) ?(?:[rd] ?= ?)?([0-9][0-9.]* ?(?:mm|cm|m|ft))\b",
    re.IGNORECASE,
)
_UNIT = re.compile(
    r"%|(?<![^\W_])(?:[mu]?w ?[/ ] ?c?m ?\^? ?[2²]|(?:db ?u|[mu])?[va] ?[/ ] ?m|db(?:ic|[mwid])?"
    r"|[numk]?w|[kmg]?hz|[mc]?m|ft|feet|inch(?:es)?|in(?= ?[)\]]|$)|watts?|percent|pct"
    r"|numeric(?:al)?|num|linear|linera|liner|lin|x)(?![^\W_])",
    re.IGNORECASE,
)
_SPELLINGS = {
    **dict.fromkeys(("numeric", "numerical", "num", "linear", "linera", "liner", "lin"), "x"),
    **dict.fromkeys(("percent", "pct"), "%"),
    **{f"{prefix}vm": f"{prefix}V/m" for prefix in ("", "m", "u", "dbu")},
}
_SYNONYM = re.compile("|".join(rf"\b({pattern})\b" for pattern in SYNONYMS))
_MEANINGS = tuple(SYNONYMS.values())
# What sets one reading of a power apart from the next. `Ch 0` or `Ch 2` may be a chain.
_CONDITION = re.compile(
    r"(?:\btemp\w*\.? ?)?\(?[-+]?\d+\)? ?(?:[°º] ?c|℃)\)?|\b[tv] ?(?:nom|nor|min|max)\w*"
    r"|\b(?:normal|extreme)(?: (?:temp\w*|conditions?|voltage))?|\b[nlh]t[nlh]v\b"
    r"|\b(?:low|mid|middle|high)(?:est)?\b(?: ?(?:channel|ch|frequency)\b)?"
    r"|\bch(?:annel)?\.? ?(?![0234]\b)\d+\b|\b\d[\d.]* ?(?:mhz|mbps)|\bmcs ?\d+",
    re.IGNORECASE,
)
_ASIDE = re.compile(r"\((?![^)]*(?:rx|receiv|down|hz))[^()]* [^()]*\)", re.IGNORECASE)
_CHAIN = re.compile(
    r"\b(?:(?:ant(?:enna)?|chain|port)\.? ?[0-9a-d]|ch\.? ?[0-4]|main|aux)\b", re.IGNORECASE
)
_SPREAD = re.compile(r"(?:min|typ|max)(?:imum|ical)?\.?", re.IGNORECASE)
_GAIN_AS_A_RATIO = re.compile(r"(?<=gain)[ (]*(?:ratio|mw eq\b)", re.IGNORECASE)
# To part words that a PDF's line breaks ran together, or cut in two.
_VOCABULARY = {word for wording in WORDINGS for word in wording.allows if len(word) > 2}
_VOCABULARY |= {"maximum", "minimum", "of", "to", "at", "tx", "transmit", "limits", "results"}
_SIGNAL = word_set("channel modulation rate bandwidth bw")
_LEVELS = word_set("measured reading target rated total")
_LIMITING = frozenset(("limit", "verdict", "threshold"))
# With one of these a limit may be the maker's own, which is an input.
_MAKERS = word_set(
    "tuneup tolerance upper including declared target rated production manufacturer manufacturing "
    "distance separation"
)


class ColumnHeading(NamedTuple):
    role: Role | None
    words: frozenset[str] = frozenset()
    unit: str = ""
    measured_at: str = ""  # the distance of a field strength
    has_two_units: bool = False
    is_one_reading: bool = False  # of several, as at one temperature
    is_of_one_chain: bool = False

    @property
    def meaning(self) -> str:
        """As `columns` takes it."""
        return (
            "tolerance"
            if self.role is Role.TUNE_UP
            else "tune-up " * self.includes_tolerance + str(self.role)
        )

    @property
    def may_be_power(self) -> bool:
        has_unit = units.unit_key(self.unit) in units.POWER_MW.conversions
        return self.role in SOURCES or (self.role is None and (has_unit or "power" in self.words))

    @property
    def is_of_exposure(self) -> bool:
        return bool(self.words & OF_EXPOSURE) or units.unit_key(self.unit).endswith(("m2", "/m"))

    @property
    def includes_tolerance(self) -> bool:
        return self.role in POWERS and bool(self.words & {"tuneup", "tolerance"})


def is_unit(typed: str) -> bool:
    heading = read_heading(typed)
    return bool(heading.unit) and not heading.words and not heading.measured_at


def is_spread(typed: str) -> bool:
    """A datasheet's `Min`, `Typ` or `Max`."""
    return _SPREAD.fullmatch(typed) is not None


def is_condition(typed: str) -> bool:
    """Whether it says only in what conditions or at which port a power was read."""
    text = plain_signs(typed[: input_limits.NAME_CHARACTERS])
    rest = _CONDITION.sub("", text)
    if _CHAIN.fullmatch(text) or text.lower() == "total" or is_spread(text):
        return True
    return rest != text and not rest.strip(" ,/()") and not re.fullmatch(r"[\d. ]+MHz", text)


@lru_cache(maxsize=1024)
def read_heading(typed: str) -> ColumnHeading:
    if len(typed) > input_limits.NAME_CHARACTERS:
        return ColumnHeading(None)
    heading = _read(typed)
    if heading.role is None and re.search("[a-zA-Z]", typed):
        text = plain_signs(typed)
        names_chain = bool(_CHAIN.search(text))
        if (reading := _read(_CONDITION.sub(" ", text))).role in POWERS:
            return reading._replace(is_one_reading=True, is_of_one_chain=names_chain)
        # An aside could change what a power or gain is, as `(per chain)` does; not a frequency.
        if (bare := _read(_ASIDE.sub(" ", text))).role in (Role.FREQUENCY, Role.BAND):
            return bare
        chain = _read(f"{_CHAIN.sub(' ', text)} power")
        return heading._replace(is_of_one_chain=names_chain and chain.role in POWERS)
    return heading


def _read(typed: str) -> ColumnHeading:
    text = _MARKS.sub("", plain_signs(typed).replace("<br", " <br")).replace("_", " ")
    text = re.sub(r"\bdB (?=[mid]\b)", "dB", re.sub(r"(?i)\bw/ ?(?=tol|tun)", "with ", text))
    text = _CAMEL.sub(
        " ", words_without_marks(text) if "^(" in text or not text.isascii() else text
    ).strip()
    measured_at = found[1] if (found := _MEASURED_AT.search(text)) else ""
    text = _GAIN_AS_A_RATIO.sub(" numeric", _MEASURED_AT.sub(" ", text))
    named = {units.unit_key(unit): unit for unit in _UNIT.findall(text)}
    named = {_SPELLINGS.get(key, key): _SPELLINGS.get(key, unit) for key, unit in named.items()}
    unit = next(iter(named.values()), "")
    plain = " ".join(re.findall(r"[^\W²]+", _UNIT.sub(" ", text).lower()))
    signs = {"tolerance"} if "±" in text else set()
    words = _words(plain) | signs
    role = _role(words, units.unit_key(unit))
    if role is None and (parted := _parted(plain.replace(" ", ""))):
        role = _role(_words(parted) | signs, units.unit_key(unit))
        words = _words(parted) | signs if role else words
    if len(named) > 1 and role is not Role.RESULT:
        role = None
    if typed == "#":
        role = Role.RESULT
    if measured_at and role not in (Role.FIELD_STRENGTH, Role.RESULT):
        role = None
    return ColumnHeading(role, words, unit, measured_at, has_two_units=len(named) > 1)


def _words(plain: str) -> frozenset[str]:
    plain = _SYNONYM.sub(lambda found: _MEANINGS[(found.lastindex or 0) - 1], plain)
    return frozenset(plain.split()) - FILLERS


def _parted(letters: str) -> str:
    """`outputpower` as `output power`; empty unless it is all known words."""
    parted = {0: ""}
    for stop in range(1, len(letters) + 1):
        starts = (start for start in list(parted) if letters[start:stop] in _VOCABULARY)
        if (start := next(starts, None)) is not None:
            parted[stop] = f"{parted[start]} {letters[start:stop]}"
    return parted.get(len(letters), "")


def _role(words: frozenset[str], unit: str) -> Role | None:
    if unit.endswith("m2"):
        return Role.RESULT
    role = next((wording.role for wording in WORDINGS if wording.fits(words)), None)
    if role is None:
        return _loose_role(words, unit)
    if role is Role.ANTENNA and unit:
        return Role.GAIN
    if role is Role.DETAIL and words - {"test"} == {"channel"} and unit:
        return Role.FREQUENCY
    if role is Role.DETAIL and unit and not words & _SIGNAL:
        return None  # a power setting in dBm may be the power
    if role in POWERS and unit in units.FIELD_V_M.conversions:
        return Role.FIELD_STRENGTH
    if role is Role.POWER and "tuneup" in words and unit in ("db", "%"):
        return Role.TUNE_UP if words <= {"tuneup", "max"} else role
    # `EIRP tolerance` is not an EIRP with its tolerance.
    if role in POWERS and "tolerance" in words and not words & {"including", "tuneup"}:
        return None
    return role


def _loose_role(words: frozenset[str], unit: str) -> Role | None:
    """For a heading that has no wording, but whose unit or one word leaves no doubt."""
    if unit in units.POWER_MW.conversions and words & _LEVELS and words <= {*_LEVELS, "max"}:
        return Role.POWER
    is_result = (
        (words & _LIMITING and not words & _MAKERS)
        or ({"distance", "limit"} <= words and words & {"where", "which", "meet"})
        or (not unit and words in ({"exposure"}, {"result", "eq", *filter(str.isdecimal, words)}))
        or (unit in ("v/m", "a/m") and words and words <= {"e", "h"})
    )
    return Role.RESULT if is_result else None
