"""The limit against frequency, with the device's bands on it."""

import math
from collections.abc import Iterator
from functools import lru_cache

from rf_exposure import digits
from rf_exposure.assessment.assessment import Assessment
from rf_exposure.exhibit.charts.drawing import (
    LogPlot,
    Path,
    Point,
    clipped,
    decades,
    log_spaced,
    series,
)
from rf_exposure.exhibit.document import Chart
from rf_exposure.exhibit.subject import Subject
from rf_exposure.methods.field_limits import FieldLimit, listed_scope
from rf_exposure.methods.measured import Measured
from rf_exposure.methods.method import Check, Level, Method
from rf_exposure.methods.scope import Scope
from rf_exposure.methods.source import Exposure, Source
from rf_exposure.methods.tables import RuleGrid, RuleTable
from rf_exposure.model.problems import listed

SAMPLES = 24
W_M2_IN = {"mW/cm²": 10, "W/m²": 1}


def limit_charts(subject: Subject) -> Iterator[Chart]:
    """One chart for each kind of quantity, with a line for each market."""
    bands = sorted({(s.exposure.low_mhz, s.exposure.high_mhz) for s in subject.sources})
    span = decades([bands[0][0] / 2, max(high for _, high in bands) * 1.5])
    # Markets with the same limits share a line, since one would hide the others.
    by_axis: dict[str, dict[tuple[Point, ...], list[str]]] = {}
    units = {method.unit for methods in subject.methods.values() for method in methods}
    density_unit = "W/m²" if "W/m²" in units else "mW/cm²"
    for assessment in subject.result.assessments:
        if found := _limit_curve(assessment, span, density_unit):
            axis, points = found
            markets = by_axis.setdefault(axis, {}).setdefault(tuple(points), [])
            markets.append(subject.case(assessment))
    for axis, lines in by_axis.items():
        curves = {listed(markets): points for points, markets in lines.items()}
        description = f"{axis} against frequency, for {', '.join(curves)}."
        ends = [math.pow(10, span[0]) * 1.2, math.pow(10, span[1]) / 1.2]
        plot = LogPlot(description, ends, [y for points in curves.values() for _, y in points])
        for band in bands:
            plot.add_span(*band, "band")
        plot.add_axes("Frequency (MHz)", axis)
        for index, line in enumerate(curves.values()):
            plot.add(Path([plot.point(*point) for point in line], series(index)))
        plot.drawing.add_legend(
            [(clipped(market, 66), series(index)) for index, market in enumerate(curves)]
        )
        yield Chart(f"{axis} against frequency. The device's bands are shaded.", plot.drawing)


def _limit_curve(
    assessment: Assessment, span: tuple[int, int], density_unit: str
) -> tuple[str, list[Point]] | None:
    """The title of its axis, and the limit that the market's worst transmitter is held to."""
    worst = assessment.worst_transmitter
    if worst is None or worst.deciding is None or isinstance(worst.deciding.method, Measured):
        return None
    method, exposure = worst.deciding.method, worst.source.exposure
    if not isinstance(method, FieldLimit):
        points = list(_threshold_curve(method, worst.source, span))
        return f"Exemption threshold at {digits.length(exposure.distance_cm)} (mW)", points
    # Power density where the table has it, so that the markets share an axis.
    method = next((c.method for c in worst.checks if c.method.unit in W_M2_IN), method)
    any_band = exposure._replace(low_mhz=0, high_mhz=0, distance_cm=0, duty_cycle=1)
    points = _field_curve(method, any_band, span)
    if method.unit in W_M2_IN:
        factor = W_M2_IN[method.unit] / W_M2_IN[density_unit]
        return f"Power density limit ({density_unit})", [(f, y * factor) for f, y in points]
    return f"{method.title} limit ({method.unit})", points


@lru_cache(maxsize=256)
def _field_curve(method: FieldLimit, exposure: Exposure, span: tuple[int, int]) -> list[Point]:
    """Each row of a table is a straight line here, so its ends are enough."""
    table, scope = method.table_for(exposure), listed_scope(method, exposure.population)
    low_mhz, high_mhz = _in_view(scope, span)
    frequencies = [low_mhz, *(f for f in _break_points(table) if low_mhz < f < high_mhz), high_mhz]
    return [(f, method.level(exposure.at(f)).value) for f in frequencies]


def _threshold_curve(method: Method, source: Source, span: tuple[int, int]) -> Iterator[Point]:
    for exposure, level in _levels(method, source.exposure, span):
        check = method.check(source.used(exposure), level)
        if isinstance(check, Check):
            yield exposure.low_mhz, check.passing_mw


@lru_cache(maxsize=256)
def _levels(
    method: Method, exposure: Exposure, span: tuple[int, int]
) -> list[tuple[Exposure, Level]]:
    low_mhz, high_mhz = _in_view(method.scope, span)
    breaks = (f for f in _break_points(method.table_for(exposure)) if low_mhz < f < high_mhz)
    samples = log_spaced(low_mhz, high_mhz, SAMPLES)
    along = map(exposure.at, sorted({*samples, *breaks, exposure.low_mhz, exposure.high_mhz}))
    return [(each, method.level(each)) for each in along if not method.excludes(each)]


def _in_view(scope: Scope, span: tuple[int, int]) -> tuple[float, float]:
    """The part of a scope, in MHz, that lies within the chart's decades."""
    return max(scope.low_mhz, math.pow(10, span[0])), min(scope.high_mhz, math.pow(10, span[1]))


def _break_points(table: RuleTable | RuleGrid | None) -> list[float]:
    if isinstance(table, RuleTable):
        # Both sides, since a table can step at an edge.
        return [row.low_mhz * side for row in table.rows for side in (0.9999, 1.0001)]
    return list(table.rows) if table else []
