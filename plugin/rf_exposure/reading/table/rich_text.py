"""A workbook's text as it is shown: `20` with a raised `1` is not 201."""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.utils.escape import unescape

from rf_exposure.reading.table.grid import GridCell
from rf_exposure.reading.table.marks import LOWERED, RAISED

LEVEL = "baseline"


class Font(NamedTuple):
    is_struck: bool = False
    position: str = LEVEL  # or superscript, or subscript


Runs = tuple[tuple[str, Font | None], ...]  # a run without a font has its cell's


def is_on(value: str | None) -> bool:
    return value in ("1", "true")


def read_font(font: Element) -> Font:
    is_struck = any(is_on(each.get("val", "1")) for each in font.iterfind("strike"))
    position = next((each.get("val") for each in font.iterfind("vertAlign")), None)
    return Font(is_struck, position or LEVEL)


def read_runs(string: Element) -> Runs:
    """Without the phonetic guide."""
    plain = [(each.text, None) for each in string.iterfind("t")]
    styled = [(run.findtext("t"), run.find("rPr")) for run in string.iterfind("r")]
    return tuple(
        (unescape(text), None if font is None else read_font(font))
        for text, font in (*plain, *styled)
        if text
    )


def text_cell(runs: Runs, cell_font: Font) -> GridCell:
    fonts = [font or cell_font for text, font in runs if text.strip()]
    is_mixed = len({font.position for font in fonts}) > 1
    parts = [""]
    for text, font in runs:
        position = (font or cell_font).position if is_mixed else LEVEL
        parts.append(_shown(text, position, parts[-1][-1:].isdigit()))
    return GridCell("".join(parts).strip(), is_struck=any(font.is_struck for font in fonts))


def _shown(text: str, position: str, follows_digit: bool) -> str:
    if position == LEVEL or not text.strip():
        return text
    if position == "subscript":  # the `out` of a power's symbol is part of its word
        return f"^({text.strip()})" if follows_digit else text.translate(LOWERED)
    raised = text.translate(RAISED)
    if not any(sign.isascii() and (sign.isalnum() or sign == ".") for sign in raised):
        return raised
    return f"^({text.strip(' ()')})"
