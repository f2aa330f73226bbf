"""The device file, format 1. A field's alias is its key in the file; its name carries its unit."""

from typing import Any

from pydantic import BaseModel, ConfigDict, Field, model_validator

from rf_exposure.model import fields, quantities
from rf_exposure.model.antenna_gain import BandGain, highest_dbi
from rf_exposure.model.fields import Body, GroundReflection, ListOf, OneOrMore, Population, Values
from rf_exposure.model.quantities import Band

FORMAT = 1
# Closer than this a device is portable and judged by SAR; from here on, by its fields.
FAR_CM = 20.0


def key(description: str, *examples: object, name: str | None = None, default: Any = ...) -> Any:
    return Field(default, alias=name, description=description, examples=list(examples) or None)


class Keys(BaseModel):
    # Built on use, since most are only ever checked as part of a device.
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Antenna(Keys):
    """An antenna that transmitters refer to by name."""

    name: fields.Name = key("What transmitters call this antenna.", "Dipole")
    gain: fields.AntennaGain = key(
        "Peak gain, or the peak gain in each band.",
        "2 dBi",
        "0 dBd",
        "1.6x",
        {"698-960 MHz": "2 dBi", "1710-2690 MHz": "4.5 dBi"},
    )
    type: fields.Text = key("Its construction.", "PCB inverted-F", default="")
    manufacturer: fields.Text = key("Who makes it.", default="")
    part_number: fields.Text = key("The maker's part number.", default="")
    impedance: fields.Text = key("Shown as typed.", "50 Ω", default="")
    polarization: fields.Text = key("Shown as typed.", "Linear", default="")
    image: fields.Text = key("A PNG or JPEG photo, relative to this file.", "whip.jpg", default="")
    diameter_cm: fields.DistanceCm | None = key(
        "Of a dish's reflector.", "1.8 m", name="diameter", default=None
    )
    feed_diameter_cm: fields.DistanceCm | None = key(
        "Of a dish's feed or subreflector.", "9 cm", name="feed_diameter", default=None
    )

    @property
    def gains_by_band(self) -> tuple[BandGain, ...]:
        """None where one gain holds at every frequency."""
        return self.gain if isinstance(self.gain, tuple) else ()

    @property
    def gain_dbi(self) -> float:
        """The highest, in any band."""
        return max(g.gain_dbi for g in self.gain) if isinstance(self.gain, tuple) else self.gain

    def gain_in_dbi(self, band: Band) -> float:
        """The gain that a transmitter in this band takes."""
        return highest_dbi(self.gain, band) if isinstance(self.gain, tuple) else self.gain


class Measurement(Keys):
    """A lab's result: a SAR, or a fraction of the limit of one rule set."""

    report: fields.Name = key("The number of the lab's report.", "TR-0042")
    power_mw: fields.PowerMw = key(
        "Conducted power during the test: of the burst with `duty_cycle`, else time-averaged.",
        "17 dBm",
        name="power",
    )
    distance_cm: fields.DistanceCm = key("Separation during the test.", "5 mm", name="distance")
    sar_1g_w_kg: fields.SarWKg | None = key(
        "SAR over 1 g.", "0.8 W/kg", name="sar_1g", default=None
    )
    sar_10g_w_kg: fields.SarWKg | None = key(
        "SAR over 10 g.", "0.4 W/kg", name="sar_10g", default=None
    )
    rules: fields.RuleSets = key("The rule set that `ratio` belongs to.", "ised-6", default=())
    ratio: fields.Ratio | None = key("The result as a fraction of its limit.", 0.12, default=None)
    gain_dbi: fields.GainDbi | None = key(
        "The tested antenna's gain. The result counts for no more.",
        "2 dBi",
        name="gain",
        default=None,
    )
    duty_cycle: fields.DutyCycle | None = key(
        "The duty cycle that the result stands for.", "100 %", default=None
    )
    use: fields.Name | None = key("The only use that the result counts for.", default=None)


class GroupMeasurement(Keys):
    """A lab's result for radios that are on together."""

    radios: Values[fields.Name] = key("The radios that were on.", ["Main", "Aux"])
    report: fields.Name = key("The report that holds each radio's own result too.", "TR-0042")
    distance_cm: fields.DistanceCm = key("Separation during the test.", "0 mm", name="distance")
    use: fields.Name | None = key("The only use that the result counts for.", default=None)
    rules: fields.RuleSets = key("The rule set that `ratio` belongs to.", "ised-6", default=())
    ratio: fields.Ratio | None = key("The result as a fraction of its limit.", 0.8, default=None)
    peak_separation_cm: fields.DistanceCm | None = key(
        "Distance between the SAR peaks of two radios.",
        "120 mm",
        name="peak_separation",
        default=None,
    )


class Use(Keys):
    """One way in which people come near the device."""

    name: fields.Name = key("What the exhibit and the manual call this use.", "Wrist")
    distance_cm: fields.DistanceCm | None = key(
        "Least separation from a body. Default: the device's.",
        "10 mm",
        name="distance",
        default=None,
    )
    body: fields.BodyChoice | None = key("The exposed region. Default: the device's.", default=None)
    population: fields.PopulationChoice | None = key(
        "The exposure tier. Default: the device's.", default=None
    )


class Reference(Keys):
    """A lab's report, a grant or a data sheet: a PDF in the project, or an address."""

    title: fields.Name = key("The text of the link.", "SAR test report")
    file: fields.Text = key("A PDF, relative to this file. The site publishes it.", default="")
    url: fields.Text = key("An http or https address.", default="")


class Applicant(Keys):
    """Who applies for the certification."""

    name: fields.Name = key("The company.", "Example Instruments")
    address: fields.Text = key("Its postal address.", default="")


class Approval(Keys):
    """A sign-off, which holds while the device has this digest. `rf-exposure approve` adds one."""

    by: fields.Name = key("Who approved.", "RF engineering")
    role: fields.Text = key("In which role.", "Reviewer", default="")
    date: fields.Text = key("When.", "2026-03-01", default="")
    digest: fields.Name = key("The digest of the inputs that were approved.")


class Reported(Keys):
    """Figures that a report printed, to be set beside the computed ones."""

    power_density: fields.PrintedDensity | None = key(
        "The printed power density.", "0.054 mW/cm2", default=None
    )
    electric_field: fields.PrintedField | None = key(
        "The printed electric field.", "1.61 V/m", default=None
    )
    sar_exclusion: fields.PrintedNumber | None = key(
        "The printed SAR test exclusion value, rounded or not.", 0.9, default=None
    )


class Transmitter(Keys):
    """One mode or band of a radio."""

    name: fields.Name = key("The mode or band; unique in the device.", "Wi-Fi 2.4 GHz")
    named_radio: fields.Name | None = key(
        "Rows of one radio are alternatives and never add up. Default: the row's name.",
        "wifi",
        name="radio",
        default=None,
    )
    band: fields.Band = key(
        "One frequency or a band, 3 kHz to 300 GHz.", "2402-2480 MHz", name="frequency"
    )
    power: fields.Power | None = key(
        "Conducted power, total over all chains.", "20 dBm", "100 mW", "8±1 dBm", default=None
    )
    eirp: fields.Power | None = key("Radiated power, as EIRP.", "23 dBm", default=None)
    erp: fields.Power | None = key("Radiated power, as ERP.", "25 mW", default=None)
    field_strength: fields.FieldStrength | None = key(
        "A measured field, with its distance.", "96.7 dBuV/m at 3 m", default=None
    )
    gains_dbi: Values[fields.RowGainDbi] = key(
        "Antenna gain, or one for each antenna.", "2 dBi", name="gain", default=()
    )
    antennas: Values[fields.Name] = key(
        "The name of an antenna under `antennas`, or several.", "Dipole", name="antenna", default=()
    )
    mimo: fields.MimoChoice | None = key(
        "How several antennas combine; `none` is one at a time.", default=None
    )
    tune_up_db: fields.ToleranceDb | None = key(
        "Upper tolerance of the power. Default: 0 dB.", "1 dB", "20 %", name="tune_up", default=None
    )
    duty_cycle: fields.RowDutyCycle = key(
        "Duty cycle inherent in the source. Default: 100 %.", "25 %", 0.25, "1/4", default=1.0
    )
    cable_loss_db: fields.LossDb = key(
        "Loss before the antenna. Default: 0 dB.", "0.8 dB", name="cable_loss", default=0.0
    )
    distance_cm: fields.DistanceCm | None = key(
        "Least separation from a body. Default: the device's.", name="distance", default=None
    )
    body: fields.BodyChoice | None = key("The exposed region. Default: the device's.", default=None)
    markets: fields.Markets = key("Where this row transmits. Default: everywhere.", default=())
    measured: ListOf[Measurement] = key("A lab's results.", default=())
    eirp_limit_mw: fields.PowerMw | None = key(
        "The radio service's cap on EIRP.", "2 W", name="eirp_limit", default=None
    )
    erp_limit_mw: fields.PowerMw | None = key(
        "The radio service's cap on ERP.", "7 W", name="erp_limit", default=None
    )
    reported: Reported | None = key("Figures that a report printed, to be checked.", default=None)
    max_gain_dbi: fields.GainDbi | None = key(
        "The grant's cap on gain less cable loss.", "5 dBi", name="max_gain", default=None
    )
    diameter_cm: fields.DistanceCm | None = key(
        "Of a dish's reflector. Default: its antenna's.", "1.8 m", name="diameter", default=None
    )
    feed_diameter_cm: fields.DistanceCm | None = key(
        "Of a dish's feed. Default: its antenna's.", "9 cm", name="feed_diameter", default=None
    )

    @property
    def radio(self) -> str:
        return self.named_radio or self.name


class DeviceSpec(Keys):
    """A product with one or more radios, as mkdocs-rf-exposure reads it."""

    format: fields.Text = key("The version of this file's format.", FORMAT, default=str(FORMAT))
    name: fields.Name = key("The product's name.", "Door sensor")
    model: fields.Text = key("The model number.", "DS-100", default="")
    manufacturer: fields.Text = key("Who makes the product.", default="")
    description: fields.Text = key("What it is, and how it is used.", default="")
    revision: fields.Text = key("The revision of this assessment.", "B", default="")
    date: fields.Text = key("The date of this revision.", "2026-03-01", default="")
    prepared_by: fields.Text = key("Who prepared the assessment.", default="")
    notes: fields.Text = key("Anything else that the exhibit should say.", default="")
    ids: fields.Ids = key("Certification numbers.", {"fcc": "2ZZZZ-DS100"}, default={})
    rules: fields.RuleSets = key("The rule sets to apply. Default: the site's.", default=())
    distance_cm: fields.DistanceCm = key(
        "Least separation from a body in normal use.", "20 cm", "5 mm", name="distance"
    )
    population: fields.PopulationChoice = key("The exposure tier.", default=Population.GENERAL)
    body: fields.BodyChoice = key("The exposed region.", default=Body.HEAD_TRUNK)
    ground_reflection: fields.ReflectionChoice = key(
        "Multiplies the power density by 1, 2.56 or 4.", default=GroundReflection.NONE
    )
    antenna_spacing_cm: fields.DistanceCm | None = key(
        "Least distance between two antennas.", "25 mm", name="antenna_spacing", default=None
    )
    antennas: ListOf[Antenna] = key("Antennas that transmitters refer to by name.", default=())
    transmitters: OneOrMore[Transmitter] = key(
        "A list, or the path of a CSV, TSV or XLSX table beside this file."
    )
    sheet: fields.Text = key("The sheet of that table, if it is a workbook.", "Power", default="")
    ignore_columns: ListOf[fields.Text] = key(
        "Columns of that table to pass over.", ["Comment"], default=()
    )
    simultaneous: fields.Groups = key(
        "Groups of radios that can be on together, or `none`. Default: all together.",
        [["bt", "wifi"], ["lte"]],
        "none",
        default=None,
    )
    uses: ListOf[Use] = key("Ways of use, each assessed under each rule set.", default=())
    measured_together: ListOf[GroupMeasurement] = key(
        "A lab's results for radios that are on together.", default=()
    )
    documents: ListOf[Reference] = key("Reports and grants to link to.", default=())
    report_number: fields.Text = key("The number of this assessment.", "RF-0042", default="")
    hardware_version: fields.Text = key("The assessed hardware (ISED's HVIN).", default="")
    software_version: fields.Text = key("The assessed software.", default="")
    applicant: Applicant | None = key("Who applies. Default: the site's.", default=None)
    accepted: fields.Accepted = key(
        "Cautions that the team accepts, each with its reason.",
        {"near-field": "Measured in TR-7"},
        default={},
    )
    approvals: ListOf[Approval] = key("Sign-offs, each for one digest.", default=())
    draft: fields.Switch = key("Assess it, but keep it out of a built site.", default=False)

    @model_validator(mode="before")
    @classmethod
    def _distance_from_uses(cls, keys: Any) -> Any:
        """A device with uses needs no distance of its own. It takes the first use's."""
        if not (isinstance(keys, dict) and keys.get("uses")) or "distance" in keys:
            return keys
        first = fields.as_list(keys["uses"])[0]
        typed = first.get("distance") if isinstance(first, dict) else None
        try:
            quantities.distance_cm(str(typed))
        except ValueError:
            typed = "0"  # the use is refused, and once is enough
        return {**keys, "distance": typed}
