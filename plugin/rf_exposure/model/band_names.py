"""Finding the names of bands in text: `LTE B12`, `2.4G WIFI`, `U-NII-1`."""

import re
from collections.abc import Iterator

from rf_exposure.model.band_edges import BLUETOOTH, CELLULAR, UNLICENSED, WIFI_2G4, ZIGBEE, Edges

Named = dict[str, tuple[Edges, ...]]  # by words that say which edges they are

# Each pattern is for lower-case text in which a space stands for any hyphen or bracket.
_AND = r" ?(?:[/,&+]|and) ?"
_ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"]
_ROMAN += [tens + units for tens in ("x", "xx") for units in _ROMAN]
_BAND = r"(?:bands?|b) ?"
_DUPLEX = r"(?:[ft]dd ?)?"


def _numbered(system: str, before: str, number: str) -> str:
    """Left to be compiled on use, which is slow, and which most devices never need."""
    first, others = f"{before}(?:{number})", f"(?:{_AND}(?:{before})?(?:{number}))*"
    return rf"\b{_DUPLEX}(?:{system}) ?{_DUPLEX}({first}{others})(?!\w|\.\d| \d+$)"


_CELLULAR = {
    "LTE band ": _numbered(
        r"(?:4g )?(?:lte(?: ?m| cat ?\w{1,4})?|e utra|nb ?iot|emtc|cat ?(?:m|nb)\d?)|4g",
        _BAND,
        r"\d+",
    ),
    "NR band n": _numbered(r"(?:5g ?)?nr(?: fr[12])?", r"(?:band ?n?|n)", r"\d+"),
    "WCDMA band ": _numbered(r"(?:3g )?(?:w ?cdma|umts|hs[du]?pa)", _BAND, r"\d+|[ivx]+"),
    "GSM ": _numbered(r"(?:2g )?(?:e ?)?(?:gsm|gprs)|edge|dcs|pcs", "", r"\d{3,4}(?: ?mhz)?"),
}
_FIGURES_ALONE = re.compile(r"[\d .,~-]+(?:[kM]Hz)?")
_BARE_NR = re.compile(r"^(?:5g )?(?=(?:band )?n\d)")
_DOWNLINK = re.compile(r"\b(?:dl|down ?link)\b")
_UPLINK = re.compile(r"\b(?:ul|up ?link)\b")
_U_NII = re.compile(rf"\bu ?nii ?(?:band )?(\d[ac]?(?:{_AND}\d[ac]?)*)\b")
_WIFI = re.compile(r"(?<![a-z])(?:wi ?fi|[wr]lan)(?![a-z])|\b(?:ieee ?)?802\.11 ?[a-z/]*")
_ONLY_2G4 = re.compile(r"802\.11 ?[bg](?:/?[bgn])*\b(?!/)")
_GIGAHERTZ = re.compile(rf"(?<![\d.])(\d(?:\.\d+)?)(?: ?g(?:hz)?\b|(?={_AND}\d(?:\.\d+)? ?g))")
_WIFI_BANDS = {
    "2.4": WIFI_2G4,
    "5": "Wi-Fi 5 GHz band edges",
    "5.2": "U-NII-1 band edges",
    "5.3": "U-NII-2A band edges",
    "5.5": "U-NII-2C band edges",
    "5.6": "U-NII-2C band edges",
    "5.8": "U-NII-3 band edges",
    "6": "Wi-Fi 6 GHz band edges",
}
_PLAIN = {
    BLUETOOTH: re.compile(r"\b(?:bluetooth|ble|bt|btle|br|edr)(?:(?: le| low energy)\b|(?![a-z]))"),
    ZIGBEE: re.compile(r"\bzigbee 2\.4 ?g(?:hz)?\b|\b2\.4 ?g(?:hz)? zigbee\b"),
    "NFC carrier": re.compile(r"\bnfc\b"),
}
_FILLER = re.compile(r"\b(?:bands?|edges|channel centres|carrier|and)\b|[ /,;&+]")
_OTHER_RADIO = re.compile(
    r"\b(?:wi ?fi|[wr]lan|wwan|802|lte|nr|gsm|w?cdma|umts|cellular|[2-5]g|lora\w*|zigbee|thread"
    r"|z ?wave|uwb|rfid|dect|srd|ism|sub|halow|radar|b(?:and)? ?\d+|n\d+)\b"
)
_FREQUENCY = re.compile(r"(\d+(?:\.\d+)?) ?(ghz|g|mhz)\b|\b(\d{3,4})\b")
_WIDEST_CHANNEL_MHZ = 160


def named_by(text: str) -> Named:
    """The bands of text that holds nothing but their names. Raises ValueError for a wrong one."""
    if _FIGURES_ALONE.fullmatch(text):
        return {}
    named, rest = _find(_BARE_NR.sub("nr ", _words(text)))
    return {} if _FILLER.sub("", rest) else named


def mentioned_in(label: str) -> Named:
    """The bands of a row called so; none if the label hints at any other radio or frequency."""
    try:
        named, rest = _find(_words(label))
    except ValueError:
        return {}
    edges = [each for pieces in named.values() for each in pieces]
    for gigahertz_or_megahertz, unit, bare in _FREQUENCY.findall(rest):
        mhz = float(bare or gigahertz_or_megahertz) * (1000 if unit.startswith("g") else 1)
        is_near = any(0.9 * low <= mhz <= 1.1 * high for low, high in edges)
        if mhz > _WIDEST_CHANNEL_MHZ and not is_near:
            return {}
    return {} if _OTHER_RADIO.search(_FREQUENCY.sub(" ", rest)) else named


def _words(text: str) -> str:
    return " ".join(re.sub(r"[-_():]", " ", text.lower()).split())


def _find(text: str) -> tuple[Named, str]:
    """The bands, and the rest of the text."""
    named: Named = {}
    links = [n for n, link in enumerate((_UPLINK, _DOWNLINK)) if link.search(text)] or [0]
    for system, numbered in _CELLULAR.items():
        for numbers in re.findall(numbered, text):
            named.update(_cellular(system, numbers, links))
        text = re.sub(numbered, " ", text)
    if named:
        text = _DOWNLINK.sub(" ", _UPLINK.sub(" ", text))
    names = [name for name, pattern in _PLAIN.items() if pattern.search(text)]
    for pattern in _PLAIN.values():
        text = pattern.sub(" ", text)
    wifi, text = _wifi(text)
    for name in (*names, *wifi):
        if name not in UNLICENSED:
            raise ValueError("is not a known band. Give its edges, as 5150-5250 MHz.")
        named[name] = UNLICENSED[name]
    return named, text


def _cellular(system: str, numbers: str, links: list[int]) -> Iterator[tuple[str, tuple[Edges]]]:
    for typed in re.findall(r"\d+|(?<![ac-z])[ivx]+\b", numbers):
        number = int(typed[:9]) if typed.isdigit() else (*_ROMAN, typed).index(typed) + 1
        if number not in CELLULAR[system]:
            raise ValueError("is not a known band. Give its edges, as 699-716 MHz.")
        for link in links:
            direction, edges = ("uplink", "downlink")[link], CELLULAR[system][number][link]
            if edges is None:
                advice = "Remove DL" if link else "Add DL for a base station"
                raise ValueError(f"has no {direction}. {advice}, or give the edges in MHz.")
            yield f"{system}{number} {direction}", (edges,)


def _wifi(text: str) -> tuple[list[str], str]:
    parts = [part for each in _U_NII.findall(text) for part in re.findall(r"\d[ac]?\b", each)]
    names = [f"U-NII-{part.upper()} band edges" for part in parts]
    text = _U_NII.sub(" ", text)
    if _WIFI.search(text):
        nominal = _GIGAHERTZ.findall(text)
        if not set(nominal) <= _WIFI_BANDS.keys():
            return [], text
        # `5 GHz` beside `U-NII-1` says nothing more.
        names += (_WIFI_BANDS[each] for each in nominal if not parts or each == "2.4")
        if not names and len(_ONLY_2G4.findall(text)) == text.count("802.11") > 0:
            names = [WIFI_2G4]
        if names:
            text = re.sub(r"\bn[24]0\b", " ", _GIGAHERTZ.sub(" ", _WIFI.sub(" ", text)))
    return names, text
