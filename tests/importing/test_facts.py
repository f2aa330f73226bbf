"""The facts that `import` takes from a report, its gaps, and the lab's results beside ours."""

import pytest

from tests.importing.reports import COVER, HEADER, THREAD, WIFI, imported, sheet, word
from tests.review.repositories import command
from tests.support import device, write

NO_GAIN = [[*row[:3], row[4]] for row in (HEADER, WIFI, THREAD)]
NO_FREQUENCY = [["Power (dBm)", "Gain (dBi)", "Power density (mW/cm²)"], WIFI[2:]]


@pytest.fixture
def draft(tmp_path):
    return lambda *parts: imported(tmp_path, word(*parts), "report.docx")


@pytest.mark.parametrize(
    ("said", "key", "value"),
    [
        ([["Product Designation", "Garden hub"], ["Test Model", "GH-2"]], "name", "Garden hub"),
        ("Model No.: 0100", "model", "0100"),
        ("Model: GH-2\nModel: GH-2, GH-3", "model", "GH-2, GH-3"),
        ("Model/Type reference: GH-2", "model", "GH-2"),
        ("FCC ID: 2ZZZZ-GH2\nRefer to module FCC ID: 2ZZZZ-M1", "ids", {"fcc": "2ZZZZ-GH2"}),
        ("Keep a separation of 25 cm from users and from metal.", "distance", "25 cm"),
        ("IC: 00000-GH2", "ids", {"ised": "00000-GH2"}),
        ("FCC ID: 2ZZZZ-GH2, contains FCC ID: 2ZZZZ-M1", "ids", {"fcc": "2ZZZZ-GH2"}),
        ("Per 2.1093 and KDB 447498 D01 v06", "rules", ["fcc-v06"]),
        ("Exempt under 1.1307(b)(3) and RSS-102, Issue 5", "rules", ["fcc-2021", "ised-5"]),
        ("Standard: AS/NZS 2772.2\nOthers use EN 62479.", "rules", ["au"]),
        ("Keep the antenna at least 25cm away from the body.", "distance", "25 cm"),
        ([["Separation distance (mm)", "5"]], "distance", "5 mm"),
        ("Separation: 0.2 m\nEvaluation distance: 20 cm", "distance", "0.2 m"),
        ("(2 mW / 10 mm) × √2.48 = 0.3", "distance", "10 mm"),
    ],
)
def test_a_stated_fact(draft, said, key, value):
    assert draft(said, "Results", [HEADER, WIFI]).keys[key] == value


@pytest.mark.parametrize(
    "said",
    [
        "When the separation distance is below 5 mm, 5 mm is used.",
        "A mobile device is defined by a separation of 20 cm from the body.",
        "Test site: 3 m chamber",
        "The housing gives 15 mm separation from any metal.",
        "The separation between the two antennas is 4 cm.",
    ],
)
def test_a_quoted_rule_or_a_clearance_gives_no_distance(draft, said):
    assert "not found" in draft(said, [HEADER, WIFI]).keys["distance"]["TODO"]


@pytest.mark.parametrize(
    ("said", "key", "both"),
    [
        ("Separation distance: 5 mm", "distance", ("20 cm (paragraph 5)", "5 mm (paragraph 6)")),
        ("Positions: face up, and back touch", "distance", ("20 cm", "back touch (paragraph 6)")),
        ("It is also worn against the body.", "distance", ("20 cm", "against the body")),
        ("Model: GH-3", "model", ("GH-2 (paragraph 2)", "GH-3 (paragraph 6)")),
        ("FCC ID: 2ZZZZ-GH3", "ids.fcc", ("2ZZZZ-GH2", "2ZZZZ-GH3")),
        ("KDB 447498 D01 and 447498 D04", "rules", ("fcc-v06", "fcc-2021")),
        ("Antenna gain: 5 dBi", "transmitters[0]", ("5 dBi (paragraph 6)", "3 dBi")),
    ],
)
def test_two_values_are_a_gap_that_names_both(draft, said, key, both):
    done = draft(*COVER, said, [HEADER, WIFI])
    refused = done.check()
    assert refused.exit_code == 2
    (problem,) = refused.stderr.splitlines()
    assert f": {key}: TODO: " in problem
    assert all(value in problem for value in both)
    assert problem in done.output


def test_a_filled_gap_is_read(tmp_path):
    done = imported(tmp_path, sheet(HEADER, WIFI), "power.csv")
    gaps = [key for key, value in done.keys.items() if isinstance(value, dict)]
    assert gaps == ["name", "rules", "distance"]
    write(tmp_path, {"hub.yml": {**done.keys, "name": "Hub", "rules": "fcc", "distance": "20 cm"}})
    assert done.eirps_mw() == [199.53]


def test_an_id_may_be_called_todo(tmp_path):
    write(tmp_path, {"hub.yml": device(name="TODO", ids={"TODO": "2ZZZZ-1"})})
    assert command(tmp_path, "check", "hub.yml").exit_code == 0


def test_a_site_supplies_the_rules(tmp_path):
    write(tmp_path, {"mkdocs.yml": {"plugins": [{"rf-exposure": {"rules": ["eu"]}}]}})
    assert "rules" not in imported(tmp_path, sheet(HEADER, WIFI), "power.csv").keys


def test_a_gain_from_elsewhere(draft):
    done = draft(*COVER, [["Antenna gain", "−3 dBi"]], "Results", NO_GAIN)
    assert "gain: -3 dBi  # table 1\n" in done.text
    assert done.eirps_mw() == [50.12, 5.01]


def test_each_table_takes_the_gain_of_its_caption(draft):
    header = ["Frequency (MHz)", "Power (dBm)"]
    done = draft(
        *COVER,
        *("WLAN: antenna gain 3 dBi", [header, ["2440", "20"]]),
        *("Thread: antenna gain 0 dBi", [header, ["2440", "10"]]),
    )
    assert [item["prefix"] for item in done.keys["transmitters"]] == ["WLAN", "Thread"]
    assert done.eirps_mw() == [199.53, 10]


@pytest.mark.parametrize(
    "parts",
    [
        ["WLAN antenna gain: 3 dBi", "Thread antenna gain: 1 dBi", NO_GAIN],
        [[["Antenna gain", "5 dBi"]], "Antenna gain = 3 dBi", NO_GAIN],
        ["Antenna gain: 3 dBi", NO_GAIN[:2], "The other radio", NO_GAIN[::2]],
        [NO_GAIN[:2], "Note: gain 3 dBi", NO_GAIN[::2], "Note: gain 1 dBi"],
        ["If the antenna gain exceeds 6 dBi, the power is reduced.", NO_GAIN],
        ["The levels assume an antenna gain of 0 dBi.", NO_GAIN],
        [[["Antenna gain", "1 dBi"]], "First", [HEADER, WIFI], "Second", NO_GAIN[::2]],
    ],
    ids=[
        "two",
        "a caption's and another",
        "another table's",
        "notes",
        "a rule",
        "assumed",
        "a column's",
    ],
)
def test_a_gain_is_never_guessed(draft, parts):
    assert "TODO" in draft(*parts).keys["transmitters"][-1]["gain"]


def test_a_frequency_from_elsewhere(draft):
    done = draft(*COVER, [["Operating frequency", "2412MHz~2462MHz"]], "Results", NO_FREQUENCY)
    assert done.keys["transmitters"][0]["frequency"] == "2412 MHz~2462 MHz"
    assert done.eirps_mw() == [199.53]


@pytest.mark.parametrize(
    ("other", "lacking"), [("LTE Band 28", ["LoRa"]), ("Telemetry", ["LoRa", "Telemetry"])]
)
def test_one_radio_s_frequency_is_not_given_to_another(draft, other, lacking):
    table = [["Name", "EIRP (dBm)"], ["LoRa", "14"], [other, "25"]]
    (item,) = draft(*COVER, "Operating frequency: 863-870 MHz", table).keys["transmitters"]
    assert "frequency" not in item
    assert list(item["rows"]) == lacking
    assert "863-870 MHz" in item["rows"]["LoRa"]["frequency"]["TODO"]


def test_nor_is_it_where_there_are_more_radios_than_a_message_can_name(draft):
    table = [["Name", "EIRP (dBm)"], *([f"Node {number}", "14"] for number in range(60))]
    done = draft(*COVER, "Operating frequency: 863-870 MHz", table)
    (item,) = done.keys["transmitters"]
    assert "frequency" not in item and len(item["rows"]) == 60

    write(done.folder, {"hub.yml": device({"table": item["table"]})})
    said = done.check().output
    assert "Add, for all but 10 of the rows: rows: {Node 0: {frequency: ... MHz}" in said
    assert "Node 49:" in said and "Node 50:" not in said


def test_a_gain_from_elsewhere_does_not_overrule_a_row_s_own(draft):
    table = [HEADER[:4], WIFI[:4], [*THREAD[:3], ""]]
    (item,) = draft(*COVER, "Antenna gain: 3 dBi", table).keys["transmitters"]
    assert "gain" not in item
    assert "TODO" in item["rows"]["Thread"]["gain"]


def test_a_box_that_describes_the_test_is_no_power_table(draft):
    scope = "Exposure from low-power equipment (10 MHz to 300 GHz)"
    box = [["Test method:", "EN 62479"], ["Scope", scope], ["Limit:", "20mW"], ["Result:", "Pass"]]
    done = draft(*COVER, box, "Results", [HEADER, WIFI])
    assert done.eirps_mw() == [199.53]
    assert "Tables of limits" in done.output


def test_a_tolerance_from_elsewhere_is_added(draft):
    done = draft(*COVER, [HEADER, WIFI], "Tune-up tolerance: ±1 dB")
    assert done.eirps_mw() == [251.19]  # 24 dBm


def test_a_tune_up_power_from_elsewhere_is_a_gap(draft):
    done = draft(*COVER, [HEADER, WIFI], "Tune-up power: 21±1 dBm")
    assert "21±1 dBm" in done.keys["transmitters"][0]["tune_up"]["TODO"]


@pytest.mark.parametrize(
    ("heading", "cell", "meaning"),
    [("Antenna gain", "3", "gain (dBi)"), ("Gain (linear) (dBi)", "1.995", "gain (numeric)")],
)
def test_a_gain_column_takes_the_unit_that_the_report_bears_out(draft, heading, cell, meaning):
    done = draft(*COVER, "Antenna gain: 3 dBi", [[*HEADER[:3], heading], [*WIFI[:3], cell]])
    assert done.keys["transmitters"][0]["columns"] == {heading: meaning}
    assert done.eirps_mw() == pytest.approx([199.5], abs=0.05)


def test_a_gain_column_without_a_unit_is_otherwise_a_gap(draft):
    done = draft(*COVER, [[*HEADER[:3], "Gain"], WIFI[:4]])
    assert "TODO" in done.keys["transmitters"][0]["columns"]["Gain"]


def test_the_distance_of_the_rows_stands_for_the_device(draft):
    assert draft([[*HEADER, "Distance (mm)"], [*WIFI, "5"]]).keys["distance"] == "5 mm"


def test_powers_in_running_text_are_shown_and_not_read(draft):
    done = draft(*COVER, "The highest output power is 4 dBm.")
    assert "TODO" in done.keys["transmitters"]
    assert "4 dBm. (paragraph 6)" in done.output


def test_a_lab_s_mistake_is_printed(draft):
    output = draft(*COVER, [HEADER, WIFI, [*THREAD[:4], "0.0400"]]).output
    assert "agree with ours: 1 of 2" in output
    assert "Thread: the power density differs" in output
    assert "The report has 0.0400 mW/cm², and we calculate 0.003969 mW/cm²" in output


def test_results_are_compared_beside_gaps_that_do_not_bear_on_them(draft):
    done = draft("Evaluation distance: 20 cm", [NO_FREQUENCY[0], ["20", "3", "0.5"]])
    assert "3 gaps" in done.output  # the name, the rules and the frequency
    assert "we calculate 0.03969 mW/cm²" in done.output


@pytest.mark.parametrize("parts", [[[HEADER, WIFI]], [*COVER, NO_GAIN]], ids=["distance", "gain"])
def test_no_result_rests_on_a_gap(draft, parts):
    output = draft(*parts).output
    assert "could not be compared" in output
    assert "agree" not in output and "we calculate" not in output


def test_a_refused_table_s_advice_holds_no_made_up_figure(draft):
    done = draft(*COVER, [["Mode", "Power (dBm)", "Array factor (dB)"], ["TX", "20", "6"]])
    assert "Array factor" in done.keys["transmitters"][0]["TODO"]
    assert "gain: 0 dBi" not in done.text and "900 MHz" not in done.text
