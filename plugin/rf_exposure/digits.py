"""Every rounding for display, so that a page, a PDF and a message show the same digits."""

import math
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache

SIGNIFICANT_DIGITS = 4
# Floating point's allowance: a value this close to its limit equals it.
TOLERANCE = 1e-9
# Much finer, so that a figure rounded to the safe side passes when it is typed back in.
_ROUNDING_SLACK = 1e-11
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@lru_cache(maxsize=8192)  # a figure is shown several times, and limits on every page
def figure(value: float, digits: int = SIGNIFICANT_DIGITS) -> str:
    """A computed figure: `0.001326`, `164100`, `1.250 × 10⁻⁶`."""
    if value == 0:
        return "0"
    if abs(value) < 1e6 and "e" not in (plain := f"{value:#.{digits}g}"):
        return _signed(plain.removesuffix("."))
    rounded = f"{value:.{digits - 1}e}"
    mantissa, _, power = rounded.partition("e")
    exponent = int(power)
    if -4 <= exponent < 7:
        return _signed(f"{float(rounded):.{max(digits - 1 - exponent, 0)}f}")
    return f"{_signed(mantissa)} × 10{str(exponent).translate(_SUPERSCRIPTS)}"


@lru_cache(maxsize=8192)
def given(value: float) -> str:
    """A figure that someone stated, without added zeros: `20`, `2483.5`."""
    return _signed(f"{Decimal(f'{value:.7g}'):.12f}".rstrip("0").rstrip("."))


@lru_cache(maxsize=8192)
def fixed(value: float, decimals: int = 2) -> str:
    """A set number of decimals, as is usual for decibels."""
    return _signed(f"{value:z.{decimals}f}")


def dbm(power_mw: float) -> str:
    return fixed(10 * math.log10(power_mw))


def against(value: float, limit: float) -> tuple[str, str]:
    """A value and its limit, with as many digits as it takes to show an excess."""
    if value <= limit * (1 + TOLERANCE):
        return figure(value), figure(limit)
    digits = SIGNIFICANT_DIGITS
    while figure(value, digits) == figure(limit, digits):
        digits += 1
    return figure(value, digits), figure(limit, digits)


def ratio(value: float) -> str:
    """A fraction of a limit. 1.0004 is never shown as 1.000."""
    return against(value, 1)[0]


def percent(share: float) -> str:
    if 0 < share < 1e-4:
        return "< 0.01 %"
    return f"{against(100 * share, 100)[0]} %"


def margin_db(share: float) -> str:
    """How far a share lies under its limit, rounded down: any excess is negative."""
    if share == 0:
        return "–"
    if 1 < share <= 1 + TOLERANCE:
        return fixed(0)
    return fixed(round_down(-10 * math.log10(share), 2))


def least(value: float) -> str:
    """A least distance, rounded up."""
    if value == 0:
        return "0"
    decimals = SIGNIFICANT_DIGITS - 1 - math.floor(math.log10(value))
    return figure(round_up(value, decimals))


def round_down(value: float, decimals: int) -> float:
    return _to_step(value + _ROUNDING_SLACK, decimals, math.floor)


def round_up(value: float, decimals: int) -> float:
    return _to_step(value - _ROUNDING_SLACK * min(abs(value), 1), decimals, math.ceil)


def band(low_mhz: float, high_mhz: float) -> str:
    """`2402–2480`, in MHz."""
    return given(low_mhz) if low_mhz == high_mhz else f"{given(low_mhz)}–{given(high_mhz)}"


def frequency(frequency_mhz: float) -> str:
    """A frequency in a sentence, in the unit that reads best."""
    if frequency_mhz >= 10_000:
        return f"{given(frequency_mhz / 1000)} GHz"
    if frequency_mhz < 1:
        return f"{given(frequency_mhz * 1000)} kHz"
    return f"{given(frequency_mhz)} MHz"


def length(distance_cm: float) -> str:
    """A stated distance in a sentence, in the unit that engineers use at that range."""
    if distance_cm <= 5:
        return f"{given(distance_cm * 10)} mm"
    if distance_cm >= 1000:
        return f"{given(distance_cm / 100)} m"
    return f"{given(distance_cm)} cm"


def _to_step(value: float, decimals: int, direction: Callable[[float], int]) -> float:
    return round(direction(value * 10.0**decimals) / 10.0**decimals, decimals)


def _signed(text: str) -> str:
    return text.replace("-", "−")
