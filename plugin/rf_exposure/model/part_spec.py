"""The keys of part files, and of the items that bring a module's or a table's rows to a device."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from pydantic import create_model

from rf_exposure.model import fields
from rf_exposure.model.fields import ListOf, OneOrMore
from rf_exposure.model.spec import Antenna, DeviceSpec, Keys, Transmitter, key

KINDS = ("module", "antenna")
MODULE_TEXT_KEYS = (
    *("model", "manufacturer", "description", "revision", "date", "prepared_by", "notes"),
    *("report_number", "hardware_version", "software_version"),
)
# Keys of a row that say how a product is used, which a module cannot know.
HOST_KEYS = ("distance", "body", "measured")


def _optional(model: type[Keys], names: Iterable[str]) -> Any:
    """A base class with some of a model's fields, none of them required."""
    chosen: dict[str, Any] = {}
    for name in names:
        field = model.model_fields[name]
        default = None if field.is_required() else field.default
        notes = field.description or "", *(field.examples or ())
        chosen[name] = field.rebuild_annotation(), key(*notes, name=field.alias, default=default)
    return create_model(f"{model.__name__}Keys", __base__=Keys, **chosen)


if TYPE_CHECKING:
    _RowKeys = Transmitter
    _DeviceKeys = DeviceSpec
else:
    _RowKeys = _optional(Transmitter, Transmitter.model_fields)
    _DeviceKeys = _optional(
        DeviceSpec,
        ("format", *MODULE_TEXT_KEYS, "ids", "antennas", "documents", "sheet", "ignore_columns"),
    )


class ModuleRow(_RowKeys):
    """One mode or band of a module. Its host fills in what it leaves out."""

    name: fields.Name = key("The mode or band; unique in the module.", "LTE B12")


class ModuleSpec(_DeviceKeys):
    """A radio module, described once for every device that holds it."""

    kind: fields.Text = key("What this file describes.", "module")
    name: fields.Name = key("The module's name.", "Cat-1 modem")
    grant_distance_cm: fields.DistanceCm | None = key(
        "The least distance that its grant allows.", "20 cm", name="distance", default=None
    )
    transmitters: OneOrMore[ModuleRow] = key("Rows and tables, or the path of one table.")


class AntennaSpec(Antenna, Keys):
    """An antenna, described once for every device that uses it."""

    kind: fields.Text = key("What this file describes.", "antenna")
    format: fields.Text = key("The version of this file's format.", default="")


class Additions(_RowKeys):
    """What a device adds to rows of a module or a table."""

    power_cut_db: fields.LossDb = key(
        "By how much this product lowers the power.", "2 dB", name="power_cut", default=0.0
    )


class Item(Additions):
    rows: fields.Pairs = key(
        "Keys for some rows, by a row's or a radio's name.",
        {"LoRa": {"frequency": "863-870 MHz"}},
        default={},
    )
    without: ListOf[fields.Name] = key("Rows or radios that are never used.", ["B12"], default=())
    prefix: fields.Name | None = key("Goes before each row's and radio's name.", default=None)


class ModuleItem(Item):
    """The rows of a module."""

    module: fields.Text = key("The module's file, relative to this one.", "modules/modem.yml")


class TableItem(Item):
    """The rows of a table."""

    table: fields.Text = key("A CSV, TSV or XLSX table, relative to this file.", "wifi.xlsx")
    sheet: fields.Text = key("The sheet, if it is a workbook.", "Power", default="")
    ignore_columns: ListOf[fields.Text] = key("Columns to pass over.", ["Comment"], default=())
    columns: fields.Pairs = key(
        "What a heading means, with its unit if it lacks one.",
        {"Antenna Gain": "gain (dBi)"},
        default={},
    )
