"""One row to the keys of a transmitter, as a device file would have them."""

import re
from collections.abc import Callable
from contextlib import suppress

from rf_exposure.model import band_names, quantities, units
from rf_exposure.model.units import from_db
from rf_exposure.reading.table.columns import GridColumn
from rf_exposure.reading.table.corrections import check_corrections, check_result
from rf_exposure.reading.table.frequency import band_text, edges_text, read_frequency
from rf_exposure.reading.table.grid import TableError
from rf_exposure.reading.table.lab_row import LabRow
from rf_exposure.reading.table.marks import words_without_marks
from rf_exposure.reading.table.power import RowPower, check_chains, read_powers
from rf_exposure.reading.table.radiated import accounts_for, check_radiated, gain_between_dbi
from rf_exposure.reading.table.readings import Cells, Reading
from rf_exposure.reading.table.request import BLANK, Request
from rf_exposure.reading.table.roles import KINDS, SOURCES, Role
from rf_exposure.reading.table.twins import one_of, rounding

# Each with its reader, and whether a higher value means more exposure (1) or less (-1).
_QUANTITIES: dict[Role, tuple[Callable[[str], float], int]] = {
    Role.GAIN: (quantities.row_gain_dbi, 1),
    Role.DUTY_CYCLE: (quantities.row_duty_cycle, 1),
    Role.CABLE_LOSS: (quantities.loss_db, -1),
    Role.DISTANCE: (quantities.distance_cm, -1),
    Role.EIRP_LIMIT: (quantities.power_mw, -1),
    Role.ERP_LIMIT: (quantities.power_mw, -1),
}
_LIST = re.compile(r" ?; ?|, ")
_UP_TO_5_MM = re.compile(r"[<≤]=? ?5(?:\.0+)? ?mm")


class RowKeys:
    """Reads a row into `keys`, and keeps every fault that it finds in `errors`."""

    def __init__(self, cells: Cells, file: str) -> None:
        self.cells = cells
        self.keys = LabRow(file, cells.row.line)
        self.errors: list[TableError] = []
        self.remarks: list[str] = []
        self.lacks: set[str] = set()  # keys that the device file must give
        self.label = ""  # from the cell of the frequency
        self.printed_field: GridColumn | None = None
        self.power_ratios = (1.0, 1.0)  # within which the table's rounding leaves the lab's EIRP
        self._values: dict[Role, float] = {}
        self._powers: list[RowPower] = []
        self._named_band: quantities.Band | None = None
        self._try(self._frequency)
        for role in _QUANTITIES:
            self._try(self._quantity, role)
        for role in (Role.RADIO, Role.ANTENNA, Role.MIMO, Role.BODY, Role.MARKETS):
            self._try(self._word, role)
        self._try(self._power)
        # A power that cannot be read yet will need its gain all the same.
        is_unread = self.keys.keys().isdisjoint(SOURCES) and cells.filled(Role.POWER)
        if is_unread and not cells.columns.of(Role.GAIN, Role.ANTENNA, Role.EIRP, Role.ERP):
            self.lacks.add("gain")

    @property
    def name(self) -> str:
        return str(self.keys.get("name", ""))

    @property
    def radio(self) -> str:
        return str(self.keys.get("radio", self.name))

    def infer_frequency(self, labels: list[str]) -> None:
        """Where no cell gives one, a band's name in the row's labels does."""
        if "frequency" in self.lacks:
            label = words_without_marks(" ".join(dict.fromkeys(labels))[:1000])
            if named := band_names.mentioned_in(label):
                self._named_band = quantities.named_band(named)
                self._infer("frequency", band_text(self._named_band))

    def settle(self, request: Request) -> None:
        """The checks that need to know what the device file adds."""
        given = request.given(self.name, self.radio)
        if "frequency" in given:
            self.lacks.discard("frequency")
        elif band := self._named_band:
            self.remarks.append(
                f"the frequency is {edges_text(band)} ({band.name}), going by the name."
            )
        for role in (Role.GAIN, Role.DUTY_CYCLE, Role.CABLE_LOSS):
            if isinstance(text := given.get(role), str):
                with suppress(ValueError):  # refused where it is typed
                    self._values.setdefault(role, _QUANTITIES[role][0](text))
        if given.keys() & {"gain", "antenna"}:
            self.lacks.discard("gain")
        if self._powers and not self.errors and not request.is_module:
            self._try(self._gain_from_radiated)
        if not self.errors:
            self._try(self._check_corrections)
            self._try(self._check_radiated)
        # Release 1.0 read a plain path without this check, and there the column is only listed.
        if request.is_item and not self.errors:
            self._try(self._check_result)

    def _put(self, key: str, column: GridColumn, value: str | list[str]) -> None:
        self.keys.put(str(key), value, self.cells.line(column), column.title)
        self.keys.cells[str(key)] = column.cell_name(self.cells.row)

    def _infer(self, key: str, value: str) -> None:
        self.keys.put(key, value, self.keys.line, key)
        self.keys.inferred.add(key)
        self.lacks.discard(key)

    def _try(self, step: Callable[..., None], *arguments: Role) -> None:
        try:
            step(*arguments)
        except TableError as error:
            self.errors.append(error)

    def _frequency(self) -> None:
        if frequency := read_frequency(self.cells):
            self._put("frequency", frequency.column, band_text(frequency.band))
            self.label = frequency.label
        else:
            self.lacks.add("frequency")

    def _word(self, role: Role) -> None:
        for column in self.cells.filled(role):
            text = self.cells.text(column)
            is_list = role is Role.ANTENNA and ";" in text
            self._put(role, column, [name.strip() for name in text.split(";")] if is_list else text)

    def _quantity(self, role: Role) -> None:
        cells = self.cells
        columns = cells.filled(role)
        reader, direction = _QUANTITIES[role]
        if role is Role.GAIN and len(columns) == 1 and _LIST.search(cells.text(columns[0])):
            parts = _LIST.split(cells.text(columns[0]).strip("[]"))
            texts = [cells.quantity(columns[0], part) or "?" for part in parts]
            self._put(role, columns[0], [cells.read(columns[0], reader, t).text for t in texts])
        elif (
            role is Role.DISTANCE and columns and _UP_TO_5_MM.fullmatch(cells.quantity(columns[0]))
        ):
            raise cells.error(
                columns[0],
                "is not a distance, but a bound. The SAR tests take any shorter one as 5 mm.",
                {"distance": "5 mm", **columns[0].meaning("result")},
            )
        elif columns:
            readings = [cells.read(c, reader, text) for c in columns for text in self._texts(c)]
            chosen = one_of(cells, readings, KINDS[role], lambda r: direction * r.value)
            self._put(role, chosen.column, chosen.text)
            self._values[role] = chosen.value
            if role in (Role.GAIN, Role.DUTY_CYCLE):
                self._allow_rounding(chosen, readings, KINDS[role])

    def _texts(self, column: GridColumn) -> list[str]:
        texts = self.cells.quantities(column)
        # 1/4 under `Duty cycle (%)` is a quarter.
        return [text.removesuffix(" %") if "/" in text else text for text in texts]

    def _allow_rounding(
        self, chosen: Reading, figures: list[Reading], kind: units.Dimension
    ) -> None:
        low, high = rounding(chosen, figures, kind)
        self.power_ratios = self.power_ratios[0] * low, self.power_ratios[1] * high

    def _power(self) -> None:
        cells = self.cells
        self._powers, tolerance = read_powers(cells)
        fields = cells.fields()
        if self._powers:
            self._chosen_power(self._powers[0])
        elif len(fields) > 1:
            raise self._two_powers(*fields[:2])
        elif fields:
            self._put(Role.FIELD_STRENGTH, fields[0], self._field_strength(fields[0]))
            if tolerance:
                self._put("tune_up", tolerance.column, tolerance.text)
        else:
            advice = "Give the row's power, or list the row under 'without'."
            raise cells.missing(cells.columns.of(*SOURCES)[0], advice)

    def _chosen_power(self, power: RowPower) -> None:
        self._put(power.role, power.reading.column, power.reading.text)
        if power.tolerance:
            self._put("tune_up", power.tolerance.column, power.tolerance.text)
        if power.role is Role.POWER and not self.cells.filled(Role.GAIN, Role.ANTENNA):
            self.lacks.add("gain")
        self._allow_rounding(power.reading, power.figures, units.POWER_MW)
        check_chains(self.cells, power)
        fields = self.cells.fields()
        self.printed_field = next((c for c in fields if self._unit(c) == "v/m"), None)

    def _unit(self, column: GridColumn) -> str:
        return units.unit_key(re.sub(r"^[^a-zA-Z]*", "", self.cells.quantity(column)))

    def _field_strength(self, column: GridColumn) -> str:
        text, distance = self.cells.quantity(column), column.heading.measured_at
        if not re.search(r"at|[@(]", text, re.IGNORECASE):
            if not distance:
                raise self.cells.error(
                    column,
                    "needs the distance it was measured at, as in 96.7 dBuV/m at 3 m.",
                    column.meaning(f"field strength ({column.heading.unit} at {BLANK} m)"),
                )
            text = f"{text} at {distance}"
        with self.cells.reading(column):
            quantities.field_strength(text)
        return text

    def _gain_from_radiated(self) -> None:
        """A conducted power beside its EIRP shows the gain, unless more lies between the two."""
        conducted, radiated = self._powers[0], self._powers[1:]
        if "gain" not in self.lacks or not radiated or self.cells.columns.of(Role.GAIN):
            return
        if self._values.keys() & {Role.DUTY_CYCLE, Role.CABLE_LOSS}:
            return
        if (gain_dbi := gain_between_dbi(conducted, radiated[0])) is not None:
            self._values[Role.GAIN] = gain_dbi
            self._infer("gain", f"{round(gain_dbi, 6) + 0.0:.8g} dBi")
            self.remarks.append("the gain is the radiated power less the conducted power.")

    def _check_radiated(self) -> None:
        """A radiated figure beside the power that it comes from is a result."""
        if not self._powers:
            return
        power, *radiated = self._powers
        fields = [c for c in self.cells.fields() if c != self.printed_field]
        if (gain_dbi := self._gain_dbi(power)) is None:
            self._pass_over(power, radiated, fields)
            return
        loss = from_db(-self._values.get(Role.CABLE_LOSS, 0))
        factors = [from_db(gain_dbi), loss, self._values.get(Role.DUTY_CYCLE, 1)]
        for result in radiated:
            check_radiated(self.cells, power, result, factors)
        for column in fields:
            self._check_field(column, power, gain_dbi)

    def _gain_dbi(self, power: RowPower) -> float | None:
        return self._values.get(Role.GAIN) if power.role is Role.POWER else 0

    def _check_result(self) -> None:
        if self._powers and (gain_dbi := self._gain_dbi(self._powers[0])) is not None:
            check_result(self.cells, self._powers[0], gain_dbi)

    def _pass_over(
        self, power: RowPower, radiated: list[RowPower], fields: list[GridColumn]
    ) -> None:
        """The gain is an antenna's or a host's, which the lab may not have had."""
        columns = [*(result.reading.column for result in radiated), *fields]
        if columns and self.cells.filled(Role.GAIN, Role.ANTENNA):
            raise self._two_powers(power.reading.column, columns[0])
        gain_dbi = gain_between_dbi(power, radiated[0]) if radiated else None
        implied = "" if gain_dbi is None else f" It implies a gain of {gain_dbi:.1f} dBi."
        self.remarks += (
            f"column {c.name} was passed over, for the power.{implied}" for c in columns
        )

    def _check_field(self, column: GridColumn, power: RowPower, gain_dbi: float) -> None:
        self.remarks.append(f"column {column.name} was passed over, for the power beside it.")
        try:
            field = quantities.field_strength(self._field_strength(column))
        except TableError:  # without its distance it says nothing
            return
        if not accounts_for(power, gain_dbi, field):
            raise self._two_powers(power.reading.column, column)

    def _check_corrections(self) -> None:
        column = self._powers[0].reading.column if self._powers else self.cells.fields()[0]
        check_corrections(self.cells, column, self._values)

    def _two_powers(self, first: GridColumn, second: GridColumn) -> TableError:
        return self.cells.error(
            second,
            f"is a second power, beside {self.cells.named(first)}, and exactly one is read. "
            "List the column of the lower one under ignore_columns.",
        )
