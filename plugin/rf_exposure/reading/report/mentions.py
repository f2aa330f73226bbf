"""What a report states outside its power tables, each value with its place."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import groupby, pairwise
from typing import NamedTuple

from rf_exposure.model import input_limits, quantities
from rf_exposure.model.problems import printable
from rf_exposure.reading.report.contents import Block, BlockKind
from rf_exposure.reading.report.joining import titles
from rf_exposure.reading.table.grid import GridCell

LONGEST_SENTENCE = 600
MOST_VALUES = 100
_NUMBER = r"(?<![\w.,])\d+(?:[.,]\d+)?"
_SIGNED = rf"(?:(?<![\w.])[-+−–] ?)?{_NUMBER}"
_HERTZ = r" ?[kMG]Hz"
_LENGTH = (
    rf"{_NUMBER} ?(?:mm|cm|m|centimet(?:er|re)s?|millimet(?:er|re)s?|met(?:er|re)s?)\b(?![/²])"
)


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


# Labels, the surest first: a later one counts only where no earlier one is found.
_NAMES = (
    _pattern(
        r"(?:product|device|equipment|eut|sample)(?: marketing)? name|name of (?:eut|product)"
    ),
    _pattern(r"product(?: designation)?|device|equipment(?: under test)?|eut"),
    _pattern(r"(?:product|eut|equipment) description|(?:kind|type) of (?:product|equipment)"),
)
_MODELS = (
    _pattern(r"(?:test |main |eut |product )?model(?: name| number| no| ?/ ?type(?: reference)?)?"),
)
_MAKERS = (_pattern(r"manufacturer(?: name| ?/ ?factory)?"),)
_STANDARDS = _pattern(r"(?:test |applied |applicable )?standard(?:s|\(s\))?")
_IDS = {
    "fcc": re.compile(r"\bFCC[ -]?ID\b[ .:：#]*((?:[A-Z]|\d(?=[A-Z]))[A-Z0-9][A-Z0-9-]{2,17})\b"),
    "ised": re.compile(
        r"\b(?:IC|ISED)\b(?: ID| No| [Nn]umber| [Cc]ertification| [Cc]ert)*[ .:：#]*"
        r"(\d{3,6}[A-Z]?-[A-Z0-9][A-Z0-9.-]{0,10})(?<![.-])"
    ),
}
_DISTANCES = (
    _pattern(
        r"(?:separation|separate distance|(?:assessment|evaluation|exposure|prediction|user) "
        rf"distance|^(?:min\w*\.? )?(?:test )?distance(?= ?[:=(]))[^.;<>≤\d]{{0,70}}?({_LENGTH})"
    ),
    _pattern(
        rf"({_LENGTH})(?: or more)? (?:away )?(?:separation|(?:distance )?(?:from|between) "
        r"[^.;]{0,50}?(?:body|user|person|people|human))"
    ),
    _pattern(rf"(?:evaluated|calculated|assessed) at (?:a distance of )?({_LENGTH})"),
    _pattern(rf"mW ?\)? ?/ ?\(?({_LENGTH})"),  # in the exclusion's formula
    re.compile(rf"\b[Rr] ?= ?({_LENGTH})"),
)
# Reports quote the rules, which name distances too.
_QUOTES_A_RULE = _pattern(
    r"\b(?:if|when|defined|thresholds?|assumed|less than|greater than|within)\b|[<>≤] ?\d+ ?[cm]m"
)
_BETWEEN_THINGS = _pattern(
    r"^(?!.*\b(?:body|users?|persons?|people|human)\b)"
    r".*(?:\bmetal|ground plane|peak location|(?:between|other|two|antenna.to).{0,12}antenna)"
)
_NO_DISTANCE = _pattern(f"{_QUOTES_A_RULE.pattern}|{_BETWEEN_THINGS.pattern}")
_CONTACT = _pattern(
    r"\b((?:body|back|front|cheek|head)[ -]touch\w*|touch(?:ing)? position"
    r"|(?:touch(?:es|ing)|contact with|against) the (?:\w+ )?(?:body|head|ear|skin|phantom))\b"
)
_OF_A_MODULE = _pattern("contain|refer to")
_GAIN = _pattern(rf"({_SIGNED} ?dB[id])\b")
_GAIN_RULE = _pattern(
    r"\b(?:exceeds?|exceeding|(?:greater|less|more) than|if|reduced|assum\w+|horn|substitut\w+)\b"
)
_FREQUENCY_LABELS = (
    _pattern(
        r"(?:(?:operat\w+|tx|transmit\w*|working|carrier) (?:frequenc|band)|frequency of operation"
        r"|frequency \w+ \(operat)[^.\d]{0,30}(?:[:=]|\b(?:is|of) \d)"
    ),
    _pattern(r"^frequency(?: range| band)?s?(?: ?\(\w+\))? ?[:=]"),
)
_FREQUENCY = _pattern(rf"({_NUMBER}(?:(?:{_HERTZ})? ?(?:[-–—~～]|to) ?\d+(?:[.,]\d+)?)?{_HERTZ})")
_TOLERANCE = _pattern(
    r"(?:tune.?up|(?:power|manufacturing|production) tolerance|^tolerance)[^.;\d]{0,40}?"
    rf"(?:(?:±|\+/-) ?({_NUMBER} ?(?:dB|%))|({_NUMBER} ?(?:dB\b|%)))"
)
_TUNE_UP_POWER = _pattern(
    rf"(?:tune.?up|target power)[^.;\d±]{{0,40}}?({_SIGNED} ?(?:± ?[\d.]+ ?)?(?:dBm|mW)\b"
    r"(?: ?± ?[\d.]+ ?dB)?)"
)
_REQUIREMENT = _pattern(r"\b(?:if|shall|limits?|thresholds?|exceed\w*|above|below \d|or less)\b")
_POWER = _pattern(
    r"(?:power|\bP\w{0,3} ?=|\be\.?i?\.?r\.?p).{0,99}?(?<![A-Z\d])\d[\d.]* ?(?:dBm|m?W)\b(?!/)"
    r"|\d ?(?:dBm|mW) (?:\w+ )?(?:power|e\.?i?\.?r\.?p)"
)
_NO_RADIO_POWER = _pattern(
    f"{_REQUIREMENT.pattern}|density|sensor|supply|consum|rat(?:ing|ed input)|<="
)
_TOGETHER = _pattern(r"\b(?:can(?:not|'t| not)?|does not|do not|will not)\b.{0,30}simultaneous")
_UNIT_IN_LABEL = _pattern(r"[(\[](dB[id]?|[kMG]Hz|[cm]?m)[)\]]")
_PLAIN_FIGURE = re.compile(r"[-+−–±]?[\d.,]+(?: ?[-–~] ?[\d.,]+)?")


class Mention(NamedTuple):
    value: str
    place: str

    def __str__(self) -> str:
        return f"{self.value} ({self.place})"


def distinct(mentions: Iterable[Mention], meaning: Callable[[str], object]) -> list[Mention]:
    """The first of each value, however it is written. What cannot be read stays apart."""
    first: dict[object, Mention] = {}
    for mention in mentions:
        key: object = mention.value
        with suppress(ValueError):
            key = meaning(mention.value)
        first.setdefault(key, mention)
        if len(first) == MOST_VALUES:
            break
    return list(first.values())


def _letters(text: str) -> str:
    return re.sub(r"\W", "", text.casefold())


class Mentions:
    """The labelled values and the sentences of some blocks."""

    def __init__(self, blocks: list[Block]) -> None:
        self._labelled = [pair for block in blocks for pair in _labelled(block)]
        self._gains_in_columns = [gain for block in blocks for gain in gain_columns(block)]
        self.sentences = list(_sentences(blocks))

    def names(self) -> list[Mention]:
        return self._under(_NAMES)

    def models(self) -> list[Mention]:
        """A list of a product's models stands for each model in it."""
        found = self._under(_MODELS)
        lists = [set(map(_letters, each.value.split(","))) for each in found]
        whole = [each for each, own in zip(found, lists, strict=True) if own == set().union(*lists)]
        return whole[:1] or found

    def makers(self) -> list[Mention]:
        return self._under(_MAKERS)

    def standards(self) -> list[Mention]:
        return [value for label, value in self._labelled if _STANDARDS.fullmatch(label)]

    def ids(self) -> dict[str, list[Mention]]:
        """Not those of the modules that the product contains."""
        return {
            kind: distinct(
                (
                    Mention(found[1], place)
                    for text, place in self.sentences
                    for found in pattern.finditer(text)
                    if not _OF_A_MODULE.search(text, max(0, found.start() - 40), found.start())
                ),
                _letters,
            )
            for kind, pattern in _IDS.items()
        }

    def distances(self) -> list[Mention]:
        found = (s for pattern in _DISTANCES for s in self._figures(pattern, _NO_DISTANCE))
        return distinct(found, quantities.distance_cm)

    def contacts(self) -> list[Mention]:
        """Words for a use at no distance, which a report gives without a figure."""
        return distinct(self._figures(_CONTACT, _QUOTES_A_RULE), _letters)

    def gains(self) -> list[Mention]:
        found = self._figures(_GAIN, _GAIN_RULE, _pattern("gain|antenna"))
        return distinct((*found, *self._gains_in_columns), quantities.gain_dbi)

    def frequencies(self) -> list[Mention]:
        for label in _FREQUENCY_LABELS:
            if found := list(self._figures(_FREQUENCY, _REQUIREMENT, label)):
                return distinct(found, lambda text: tuple(quantities.band(text)))
        return []

    def tolerances(self) -> list[Mention]:
        return distinct(self._figures(_TOLERANCE, _pattern("includ")), quantities.tolerance_db)

    def tune_up_powers(self) -> list[Mention]:
        return distinct(self._figures(_TUNE_UP_POWER, _REQUIREMENT), quantities.power)

    def powers(self) -> list[Mention]:
        """Sentences that give a power. They are shown to the user, and never read."""
        found = (s for s in self.sentences if _POWER.search(s.value))
        return distinct((s for s in found if not _NO_RADIO_POWER.search(s.value)), str)

    def on_together(self) -> list[Mention]:
        return distinct((s for s in self.sentences if _TOGETHER.search(s.value)), str)

    def _under(self, labels: tuple[re.Pattern[str], ...]) -> list[Mention]:
        for pattern in labels:
            if found := [value for label, value in self._labelled if pattern.fullmatch(label)]:
                return distinct(found, _letters)
        return []

    def _figures(
        self,
        pattern: re.Pattern[str],
        unless: re.Pattern[str] | None = None,
        only_with: re.Pattern[str] | None = None,
    ) -> Iterator[Mention]:
        for text, place in self.sentences:
            if (unless and unless.search(text)) or (only_with and not only_with.search(text)):
                continue
            for found in pattern.finditer(text):
                figure = found[found.lastindex or 0].replace("−", "-").replace("–", "-")
                yield Mention(re.sub(r"(?<=\d)(?=[a-zA-Z%])", " ", figure), place)


def _cells(row: list[str]) -> list[str]:
    """`Gain (dBi)`, `2` becomes `Gain (dBi)`, `2 dBi`."""
    cells = [cell for text in row if (cell := " ".join(text.split()).strip(":： "))]
    for index, (label, value) in enumerate(pairwise(cells), 1):
        if (unit := _UNIT_IN_LABEL.search(label)) and _PLAIN_FIGURE.fullmatch(value):
            cells[index] = f"{value} {unit[1]}"
    return cells


def _labelled(block: Block) -> Iterator[tuple[str, Mention]]:
    for row in block.rows:
        cells = _cells(row)
        pairs = [re.split("[:：]", cell, maxsplit=1) for cell in cells]
        has_colons = all(re.search("[:：]", label) for label in list(filter(None, row))[::2])
        # A longer row may be the header of a list of equipment.
        if len(cells) == 2 or (len(cells) == 4 and (has_colons or _has_labels_beside(block))):
            pairs += (cells[:2], cells[2:])
        for label, *values in filter(None, pairs):
            for value in map(str.strip, values):
                if not GridCell(value).is_empty and len(value) <= input_limits.NAME_CHARACTERS:
                    yield label.strip(" .…"), Mention(printable(value), block.place)


def _has_labels_beside(block: Block) -> bool:
    """Rather than over their values."""
    return any(re.search(r"\d", cell) for cell in block.rows[0])


def _sentences(blocks: list[Block]) -> Iterator[Mention]:
    """A table's row is one. Lines of text run on, unless they start with a label."""
    for (kind, place), alike in groupby(blocks, lambda block: (block.kind, block.place)):
        text = ""
        for block in alike:
            for cells in map(_cells, block.rows):
                line = re.sub(r"^(\w{1,2}[.)]|\W): ", r"\1 ", ": ".join(cells))  # an item of a list
                runs_on = kind is BlockKind.TEXT and _runs_on(text[-200:].rpartition("\n")[2], line)
                text += f" {line}" if runs_on else f"\n{line}"
        for sentence in re.split(r"\n|(?<=[a-z)]{2}\.) (?=[A-Z][a-z])", text):
            for start in range(0, len(sentence), LONGEST_SENTENCE):
                yield Mention(printable(sentence[start : start + LONGEST_SENTENCE]), place)


def _runs_on(above: str, line: str) -> bool:
    is_full = (
        len(above) > 50
        and not above.endswith(".")
        and not re.match(r".{0,40}[:=]|\d\.|[•\ufffd]", line)
    )
    return is_full or line[:1].islower()


def gain_columns(block: Block) -> Iterator[Mention]:
    """The figures under a heading such as `Gain (dBi)`."""
    for index, title in enumerate(titles(block.rows)):
        if found := re.search(r"gain.{0,20}?(dB[id])\b", title, re.IGNORECASE):
            cells = (cell for row in block.rows for cell in row[index : index + 1])
            figures = filter(_PLAIN_FIGURE.fullmatch, cells)
            yield from (Mention(f"{figure} {found[1]}", block.place) for figure in figures)
