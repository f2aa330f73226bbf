"""A column whose heading is not known: whether it may be passed over, and how to map it."""

import re

from rf_exposure.model import units
from rf_exposure.model.numbers import NUMBER, plain_signs
from rf_exposure.model.problems import nearest, quoted
from rf_exposure.reading.table.columns import Columns, GridColumn
from rf_exposure.reading.table.grid import DATE, GridCell
from rf_exposure.reading.table.headings import ColumnHeading, read_heading
from rf_exposure.reading.table.marks import words_without_marks
from rf_exposure.reading.table.request import BLANK
from rf_exposure.reading.table.roles import KINDS, POWERS, USUAL_HEADINGS, Role, word_set

_INPUT_UNIT = r"db[a-zµ/]*|[nukm]?w|watts?|[mc]?m|in|inch(?:es)?|ft|feet|%|x|[kmg]?hz|[mu]?[va]/m"
_WITH_UNIT = re.compile(rf"[0-9] ?({_INPUT_UNIT})(?!\w)", re.IGNORECASE)
_FIGURE = re.compile(
    rf"(?:[<>≤≥~≈±=(\[] ?|(?:approx|ca|max|min|typ)\.? ?)*{NUMBER}"
    rf"(?:[^a-z]*|.*(?<![a-z])(?!ghz .)(?:{_INPUT_UNIT})(?!\w).*| to .*)",
    re.IGNORECASE,
)
_NO_FIGURE = re.compile(r"802\.1\d.*|\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d{4}")
_CHANNEL = re.compile(
    r"(?:(?:low|mid|middle|high)(?:est)?|[lmh])?[ -]?(?:ch|chan|channel)?\.? ?\d*(?: tx)?", re.I
)
_PER_BANDWIDTH = re.compile(r"(?:dbm|w) ?/ ?[0-9. ]*[km]?hz", re.IGNORECASE)
_NEAR = word_set("distance separation gap spacing clearance standoff away")
_OF_INPUTS = _NEAR | word_set(
    "power eirp erp gain loss attenuation duty tolerance tuneup frequency field sar level output "
    "factor body user antenna antennas chain chains ports streams mimo array beamforming"
)
_COMPUTED = word_set("safe safety compliance compliant required boundary limit mpe")
_FARTHEST_SAR_TEST_MM = 50


def add_unheaded(
    columns: Columns, column: GridColumn, cells: list[GridCell], may_be_words: bool
) -> None:
    """Its figures are refused with their rows, since they may have slipped into it."""
    if all(cell.is_empty for cell in cells):
        return
    if column.position not in columns.unheaded:
        columns.spare.append((column, "on request"))
    elif may_be_words and not _holds_figures(column, cells):
        columns.unheaded.discard(column.position)
        add_unknown(columns, column, cells)


def add_unknown(columns: Columns, column: GridColumn, cells: list[GridCell]) -> None:
    heading = column.heading
    if not _holds_figures(column, cells):
        columns.by_role[Role.DETAIL if _holds_channels(cells) else Role.WORDS].append(column)
    elif _is_least_sar_distance(heading, cells):
        columns.by_role[Role.DISTANCE].append(
            column._replace(heading=read_heading("distance (mm)"))
        )
    elif heading.is_of_one_chain and any("total" in c.heading.words for c in columns.of(*POWERS)):
        columns.by_role[Role.CHAIN].append(column)
    elif _is_received(heading) and columns.of(Role.FREQUENCY):
        columns.spare.append((column, "as the product is taken to receive there"))
    elif _is_lower_power(heading, cells, columns):
        columns.spare.append((column, "as only the highest power counts"))
    else:
        _refuse_unknown(columns, column, cells)


def _is_received(heading: ColumnHeading) -> bool:
    rest = heading.words - {"frequency", "range", "band"}
    return bool(rest) and rest <= {"rx", "receive", "receiver", "downlink", "dl"}


def _is_lower_power(heading: ColumnHeading, cells: list[GridCell], columns: Columns) -> bool:
    """The least power beside any other, or the typical one beside the highest."""
    rest = heading.words - {"power", "output", "tx", "tuneup", "tolerance", "conducted", "eirp"}
    higher = [c for c in columns.of(*POWERS) if not c.is_guess]
    if rest in ({"typ"}, {"typical"}):
        higher = [c for c in higher if "max" in c.heading.words]
    elif rest not in ({"min"}, {"lower"}):
        return False
    return bool(higher) and (heading.unit or _unit_in(cells)).lower().startswith(("db", "mw", "w"))


def _is_least_sar_distance(heading: ColumnHeading, cells: list[GridCell]) -> bool:
    """Any other `Min. distance` may be the lab's result: where the limit is just met."""
    numbers = [re.fullmatch(r"[<≤]? ?([0-9]+)(?:[.,]0)?", c.text) for c in cells if c.text]
    return (
        {"min", "distance"} <= heading.words <= {"min", "distance", "test", "user", "d"}
        and heading.unit.lower() == "mm"
        and all(each and float(each[1]) <= _FARTHEST_SAR_TEST_MM for each in numbers)
    )


def _refuse_unknown(columns: Columns, column: GridColumn, cells: list[GridCell]) -> None:
    heading = column.heading
    close = _misspelt(column.title)
    fault = "is not known." + (f" Did you mean {quoted(close)}?" if close else "")
    meaning = _likely_meaning(column.title, heading, cells)
    if heading.has_two_units:
        fault, meaning = "names two units, so its figures may be in either.", ""
    if _PER_BANDWIDTH.search(column.title):
        fault = "is a density, not the power of a whole channel. Beside a power, call it a result."
        meaning = ""
    elif "sar" in heading.words:
        meaning = ""
        fault += " Give a measured SAR under 'rows', as 'measured'. Then call the column a result."
    elif meaning:
        fault += f" If it holds the {meaning}, say so under 'columns'."
        fault += " The powers of several chains are then added up." * heading.is_of_one_chain
    else:
        fault += (
            " Say under 'columns' what it holds, with its unit, such as power (dBm), gain (dBi), "
            "gain (numeric), tolerance (dB), cable loss (dB), duty cycle (%) or distance (mm)."
        )
    if not _looks_like_input(heading, cells):
        fault += " Or list it under ignore_columns if it has no bearing on exposure."
    columns.refuse(column, fault, adds=column.meaning(meaning or BLANK))
    # The rows are tried with it, so that what it probably gives is not asked for as well.
    guess = read_heading(meaning or ("gain" if "gain" in heading.words else ""))
    if guess.role and not columns.of(*(POWERS if guess.role in POWERS else [guess.role])):
        columns.by_role[guess.role].append(column._replace(heading=guess, is_guess=True))


def _holds_figures(column: GridColumn, cells: list[GridCell]) -> bool:
    """`802.11b`, `16QAM` and a date are words. Where an input may be meant, less is enough."""
    heading = column.heading
    is_input = _looks_like_input(heading, [])
    for cell in cells:
        text = words_without_marks(plain_signs(cell.text[:200])).strip()
        if cell.is_empty or (cell.fault == DATE and not is_input):
            continue
        found = _WITH_UNIT.search(text)
        has_input = found and not column.holds_remarks and not found[1].lower().endswith("hz")
        if cell.is_number or cell.fault or has_input or (is_input and (heading.unit or found)):
            return True
        if _FIGURE.fullmatch(text) and not _NO_FIGURE.fullmatch(text):
            return True
    return False


def _holds_channels(cells: list[GridCell]) -> bool:
    """`CH01`, or `Low`, `Middle` and `High`."""
    texts = [cell.text for cell in cells if not cell.is_empty]
    return bool(texts) and all(map(_CHANNEL.fullmatch, texts))


def _looks_like_input(heading: ColumnHeading, cells: list[GridCell]) -> bool:
    return bool(heading.unit or heading.words & _OF_INPUTS or _unit_in(cells))


def _misspelt(title: str) -> str | None:
    return nearest(re.split(r"[(\[]", title)[0].strip(), USUAL_HEADINGS, likeness=0.75)


def _likely_meaning(title: str, heading: ColumnHeading, cells: list[GridCell]) -> str:
    """As `columns` takes it; empty where a wrong guess would be as likely as a right one."""
    unit = heading.unit or _unit_in(cells)
    key, words = units.unit_key(unit), heading.words
    if key in units.DISTANCE_CM.conversions:
        is_near = (key == "mm" or words & _NEAR) and not words & _COMPUTED
        meaning = "distance" if is_near else ""
    elif key in units.GAIN_DBI.conversions:
        meaning = "gain"
    elif key in units.POWER_MW.conversions:
        if words & {"chain", "antenna", "per"} and not heading.is_of_one_chain:
            return ""
        # Of `ERP/EIRP`, the ERP gives more exposure.
        radiated = "erp" if "erp" in words else "eirp" if words & {"eirp", "radiated"} else "power"
        meaning = "tune-up " * ("tuneup" in words) + radiated
    elif key in units.FREQUENCY_MHZ.conversions:
        meaning = "frequency"
    else:
        meaning = (_misspelt(title) or "").lower()
        role = read_heading(f"{meaning} ({unit})").role
        if role not in KINDS or key not in KINDS[role].conversions:
            meaning = ""
    return f"{meaning} ({unit})" if meaning and heading.unit else meaning


def _unit_in(cells: list[GridCell]) -> str:
    found = (_WITH_UNIT.search(plain_signs(cell.text[:200])) for cell in cells)
    return next((each[1] for each in found if each), "")
