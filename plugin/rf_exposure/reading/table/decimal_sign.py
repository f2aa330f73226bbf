"""What `1,500` and `1.500` mean in a table, going by its other numbers."""

import re
from collections.abc import Iterable

from rf_exposure.model.numbers import plain_signs
from rf_exposure.reading.table.grid import GridCell

_DIGITS = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
_EITHER = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")


def decimal_sign(cells: Iterable[GridCell], delimiter: str) -> str | None:
    """The sign that the cells show, "" if it is in doubt, or None if nothing hints at a comma."""
    signs = set()
    for cell in cells:
        for digits in () if cell.is_number else _DIGITS.findall(plain_signs(cell.text[:100])):
            marks = re.findall("[.,]", digits)
            if marks and marks.count(marks[-1]) == 1 and not _EITHER.fullmatch(digits):
                signs.add(marks[-1])
    if not signs and delimiter != ";":
        return None
    return signs.pop() if len(signs) == 1 else ""


def settled(text: str, sign: str | None, may_be_thousands: bool) -> str:
    """The text with each such number in a form that has one meaning. Raises ValueError."""

    def settle(found: re.Match[str]) -> str:
        digits = found[0]
        either = _EITHER.fullmatch(digits)
        if not either or sign is None:
            return digits
        mark = either[1]
        if mark == sign:
            return digits.replace(mark, ".")
        if sign and may_be_thousands:
            return digits.replace(mark, "")
        raise ValueError(
            f"is ambiguous: the table does not show whether '{mark}' in {digits} marks decimals "
            f"or thousands. Write {digits}0 or {digits.replace(mark, '')}."
        )

    return _DIGITS.sub(settle, text)
