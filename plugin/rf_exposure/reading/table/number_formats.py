"""A workbook's value as text that means what the spreadsheet shows."""

import math
import operator
import re
from functools import lru_cache
from typing import NamedTuple

from openpyxl.styles.numbers import is_date_format

from rf_exposure.reading.table.grid import DATE, GridCell

_NOT_AS_STORED = "has a format that {}. Use a plain number format."
_LONGEST_FORMAT = 255  # Excel's own limit
_SECTION = re.compile(r'((?:"[^"]*"|[\\_*].|\[[^\]]*\]|[^;])*);')
_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^-\]]*)[^\]]*\]|[_*].|\[[^\]]*\]'
    r"|(?P<code>general|e[+-]|[0#?@.,%/])|(?P<bare>.)",
    re.IGNORECASE,
)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *([^\]]+)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_COLOUR = re.compile(r"\[(?:red|colou?r ?\d+)\]", re.IGNORECASE)


class FormatSection(NamedTuple):
    """The part of a format that is for some values."""

    before: str
    code: str  # what stands for the digits
    after: str
    fault: str


def number_cell(stored: str, number_format: str) -> GridCell:
    """With all its digits, not only those shown. Raises ValueError for what is no number."""
    value = float(stored)
    if not math.isfinite(value) or len(number_format) > _LONGEST_FORMAT:
        raise ValueError("a number or its format is out of range")
    sections = _sections(number_format)
    index = _section_for(value, sections)
    if index is None:
        return number_cell(stored, "General")
    before, code, after, fault = _read(sections[index])
    if not value and not code and not (before + after).strip("-–— "):
        before, code, after, fault = _read(sections[0])  # a blank or a dash for zero is usual
    has_minus = bool(re.search("[-−–]", before) or after in ("-", "−"))
    is_marked = has_minus or "(" in before or _COLOUR.search(sections[index])
    # Only the section for negative numbers leaves out their sign.
    loses_sign = index == 1 and not _CONDITION.search(sections[1]) and not is_marked
    if not code:
        fault = fault or _NOT_AS_STORED.format("shows something else in its place")
    elif (value > 0 and has_minus) or (value < 0 and loses_sign):
        fault = fault or _NOT_AS_STORED.format("shows it with the other sign")
    percents = code.count("%")
    words = before.strip(" ()+-−–±"), "%" * bool(percents), after.strip(" ()+-−–±")
    # A unit may be shown first; a bound stays first.
    first, last = (words[0], words[1:]) if words[0] in ("<", "≤", ">", "≥") else ("", words)
    text = " ".join(filter(None, (first, f"{value * 100.0**percents:.13g}", *last)))
    return GridCell(text, is_number=True, fault=fault)


def formatted_text(cell: GridCell, number_format: str) -> GridCell:
    sections = _sections(number_format[:_LONGEST_FORMAT])
    if len(sections) < 4 and "@" not in _read(sections[-1]).code:
        return cell
    before, code, after, _ = _read(sections[-1])
    if not code:
        return cell._replace(fault=_NOT_AS_STORED.format("shows something else in its place"))
    return cell._replace(text=f"{before}{cell.text}{after}".strip()) if cell.text else cell


@lru_cache(maxsize=256)
def _sections(number_format: str) -> tuple[str, ...]:
    return tuple(_SECTION.findall(f"{number_format or 'General'};")) or ("General",)


def _section_for(value: float, sections: tuple[str, ...]) -> int | None:
    """Without conditions of their own they are for positive, negative and zero values."""
    count = min(len(sections), 3)
    if count > 1 and "@" in _read(sections[count - 1]).code:
        count -= 1
    usual = [(">" if count > 2 else ">=", "0"), ("<", "0")]
    for index in range(count - 1):
        found = _CONDITION.search(sections[index])
        sign, bound = found.groups() if found else usual[index]
        if _COMPARISONS[sign](value, float(bound)):
            return index
    found = _CONDITION.search(sections[count - 1])
    if found and not _COMPARISONS[found[1]](value, float(found[2])):
        return None
    return count - 1


@lru_cache(maxsize=256)
def _read(section: str) -> FormatSection:
    if is_date_format(section):
        return FormatSection("", "0", "", DATE)
    before = code = inside = after = ""
    for token in _TOKEN.finditer(section):
        text = token[token.lastgroup] if token.lastgroup else ""
        if token.lastgroup == "code" and not (after.strip() and text in "./,"):
            code, inside, after = code + text, inside + after * (text != "%"), after * (text == "%")
        elif code:
            after += text
        else:
            before += text
    fault = ""
    if re.search("[0#?],+(?![0#?,])", code):
        fault = _NOT_AS_STORED.format("shows it in thousands")
    elif inside.strip(" ',") or re.search(r"\d|\.$", before) or re.match(r" ?[.,e]?\d", after):
        fault = _NOT_AS_STORED.format("shows other digits")
    return FormatSection(before, code, after, fault)
