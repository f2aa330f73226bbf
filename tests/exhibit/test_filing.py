"""What a filing says, and what it leaves out. Figures are calculated by hand, as each shows."""

import re
import zipfile

import pytest

from rf_exposure.rules import RULE_SETS
from tests.exhibits import as_markdown, assessed, assessed_in, filed, filed_text
from tests.support import REPOSITORY, device, row, run, write

EXAMPLES = sorted(path.stem for path in (REPOSITORY / "devices").glob("*.yml"))
# A key, a rule set's id, or advice that is for the team.
INSIDE_WORDS = re.compile(
    r"\b[a-z]+_[a-z0-9_]+\b|'[a-z_]+'|rule set|would fix|Have a lab|[Hh]eadroom|less power|"
    + "|".join(RULE_SETS)
)
USES = [{"name": "Wrist", "distance": "0 mm", "body": "limb"}, {"name": "Desk"}]


@pytest.fixture
def said(tmp_path):
    return lambda content, files=None, **choices: filed_text(
        *assessed_in(tmp_path, content, files), **choices
    )


def without_formulas(text):
    return re.sub(r"`.*`|\*\*Symbols\*\*\n\n(\|.*\n)+", "", text).replace("&#95;", "_")


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_example_speaks_of_keys_ids_or_advice(name):
    text = filed_text(*assessed(REPOSITORY / f"devices/{name}.yml"))
    assert INSIDE_WORDS.findall(without_formulas(text)) == []


@pytest.mark.parametrize(
    "content",
    [
        device(row(power="10 W")),
        device(row(power="1 W"), row("Radar", "122 GHz"), distance="5 mm"),
        device(
            row("A", power="0.9 mW", frequency="8 GHz"), row("B", power="2 mW"), distance="0 mm"
        ),
        device(row(frequency="125 kHz", power="5 W"), distance="0 mm"),
        device(row(reported={"sar_exclusion": 0.5}), approvals=[{"by": "QA", "digest": "0" * 64}]),
    ],
)
def test_nor_does_one_that_has_something_to_settle(said, content):
    text = said(content | {"rules": list(RULE_SETS)})
    assert "## To settle before filing" in text
    assert INSIDE_WORDS.findall(without_formulas(text)) == []


def test_one_markets_filing_holds_nothing_of_another():
    library, result = assessed(REPOSITORY / "devices/gateway.yml")
    narrowed = library.project.assess(result.device, ("fcc-2021",))
    for text in (filed_text(library, result, only="fcc-2021"), as_markdown(library, narrowed)):
        assert "699–716" in text and "2ZZZZ-CG400" in text
        assert re.findall("band 28|703|00000-CG400|Canada|ISED|Europe|W/m²\\)", text) == []


def test_an_antenna_or_a_labs_ratio_of_another_market_is_left_out(said):
    lab = {"report": "EU-LAB", "power": "1 W", "distance": "20 cm", "rules": "eu", "ratio": 0.1}
    gains = {"700-900 MHz": "1 dBi", "2400-2500 MHz": "4 dBi"}
    antennas = [{"name": name, "gain": gains} for name in ("Both", "Abroad", "Spare")]
    rows = (
        {
            "name": "A",
            "frequency": "2450 MHz",
            "power": "1 mW",
            "antenna": "Both",
            "measured": [lab],
        },
        {
            "name": "B",
            "frequency": "868 MHz",
            "power": "1 mW",
            "antenna": "Abroad",
            "markets": "eu",
        },
    )
    text = said(device(*rows, antennas=antennas, rules=["fcc", "eu"]), only="fcc-2021")
    assert "Abroad" not in text and "EU-LAB" not in text
    assert "| Both | 2400–2500 | 4.00 |" in text and "| Both | 700–900" not in text
    assert "| Spare | 700–900 | 1.00 | Not assessed |" in text


def test_a_sar_over_another_markets_mass_is_left_out():
    camera = assessed(REPOSITORY / "devices/body-camera.yml")
    assert "EX-0042" in filed_text(*camera, only="fcc-2021")
    assert "EX-0042" not in filed_text(*camera, only="eu-1999")


def test_the_cover_names_the_applicant_the_versions_and_the_modules(said):
    module = {"kind": "module", "name": "Modem", "ids": {"fcc": "2ZZZZ-M1", "ised": "0-M1"}}
    content = device(
        {"module": "m.yml"},
        report_number="RF-7",
        hardware_version="C2",
        applicant={"name": "Example Ltd", "address": "1 Main Street\nExampleton"},
        documents=[{"title": "Grant", "url": "https://example.com/g"}],
        rules=["fcc", "ised"],
    )
    files = {"devices/m.yml": module | {"transmitters": [row()]}}
    us, canada = (said(content, files, only=each) for each in ("fcc-2021", "ised-6"))
    assert "**Applicant:** Example Ltd, 1 Main Street, Exampleton" in us and "RF-7" in us
    assert "**Contains FCC ID:** 2ZZZZ-M1" in us and "0-M1" not in us
    assert "(https://example.com/g)" in us and "(HVIN):** C2" in canada


def test_the_result_table_has_it_all_side_by_side(said):
    # 100 mW into 3 dBi is 199.5 mW; over 4π × 20² cm² that is 0.03969 mW/cm².
    text = said(device(row(gain="3 dBi")))
    assert (
        "| TX | 2450 | 20.00 | 100.0 | 3.00 | 199.5 | 20 | 0.03969 | 1.000 | 0.03969 | Pass |"
        in text
    )
    assert "xemption" not in text and "R_min" not in text and "Draft" not in text


@pytest.mark.parametrize("rules", ["eu", "au"])
def test_europe_and_australia_get_volts_per_metre(said, rules):
    text = said(device(rules=rules))  # √(377 × 0.1989 W/m²) = 8.660 V/m
    assert "| E (V/m) |" in text and "| 8.660 |" in text


def test_only_an_exemption_spares_the_sar_evaluation(said):
    assert "SAR evaluation is not required." in said(device(row(power="2 mW"), distance="5 mm"))
    text = said(device(row(power="2 mW", frequency="60 GHz"), distance="5 mm"))
    assert "Power density close to the body" in text
    assert re.findall("not required|[Ee]xempt|[Tt]hreshold", text) == []


def test_a_caution_makes_a_draft_until_it_is_accepted(said):
    content = device(row(eirp_limit="10 mW"))
    text = said(content)
    assert "Draft, not for filing" in text and "service allows" in text.split("## To settle")[1]
    text = said(content | {"accepted": {"over-service-limit/TX": "Waiver W-1"}})
    assert "Draft" not in text and re.search(
        r"Remark.*service allows.*Accepted: Waiver W-1\.", text
    )


def test_a_draft_device_says_so_in_every_export(tmp_path):
    draft = assessed_in(tmp_path, device(draft=True))
    assert filed(*draft)[0].draft and "**Draft.**" in as_markdown(*draft, "results")
    assert ">Draft<" in draft[0].html.standalone(draft[0].exhibit(draft[1]))


def test_only_an_approval_that_holds_signs_a_filing(tmp_path):
    content = device(rules=["fcc", "eu"])
    digest = assessed_in(tmp_path, content)[1].digest
    approvals = [{"by": "Earlier", "digest": "0" * 64}, {"by": "Quality", "digest": digest}]
    library, result = assessed_in(tmp_path, content | {"approvals": approvals})
    narrowed = library.project.assess(result.device, ("fcc-2021",))
    for text in (filed_text(library, result, only="fcc-2021"), filed_text(library, narrowed)):
        assert "| Approved by | Quality |" in text and "Earlier" not in text and digest in text
    assert narrowed.digest != digest and narrowed.digest in text
    assert "| Earlier | Outdated" in as_markdown(library, result, "device")


def test_each_use_is_named_and_the_worst_decides(tmp_path):
    watch = assessed_in(tmp_path, device(uses=USES))
    text = filed_text(*watch)
    assert "| **Wrist** |" in text and "| **Desk** |" in text
    assert "needs a measurement" in text and "in contact with a limb (Wrist)." in text
    assert "| Needs test |" in as_markdown(*watch, "summary").split("| Wrist |")[0]
    assert not re.search(r"\bUses?\b", filed_text(*assessed_in(tmp_path, device())))


def test_each_antenna_to_choose_from_has_a_result(said):
    text = said(device(row(gain=["0 dBi", "3 dBi"], mimo="none")))
    assert re.search(r"TX \(0 dBi\).*0\.01989.*\n.*TX \(3 dBi\).*0\.03969", text)


def test_a_bands_name_comes_with_its_edges(said):
    assert "| LTE band 12 uplink | 699–716 |" in said(device(row(frequency="LTE B12")))


def test_a_dish_has_its_regions_for_both_tiers():
    # 8 W less 0.3 dB is 7466 mW; four times that over π × 6² cm² at the feed is 264.1 mW/cm².
    text = filed_text(*assessed(REPOSITORY / "devices/earth-station.yml"))
    assert "General population (1.000 mW/cm²) | Occupational (5.000 mW/cm²)" in text
    assert "| Between feed and reflector |  | 264.1 | Over | Over |" in text


def test_the_peak_separation_is_worked_through():
    # (1.04 + 0.88)^1.5 / 165 = 0.016
    text = filed_text(*assessed(REPOSITORY / "devices/laptop.yml"))
    assert "((1.040 + 0.8800)^1.5)/(165 mm) ≈ 0.02 ≤ 0.04" in text


def test_bystanders_of_an_occupational_device_get_their_distance(said):
    # 10 W meets 1 mW/cm² at √(10000 / 4π) = 28.2 cm.
    text = said(device(row(power="10 W"), population="occupational"))
    assert "The general population must keep 29 cm away." in text


def test_a_use_on_a_limb_does_not_stand_for_the_bystanders_distance(said):
    # 10 W meets 1 mW/cm² at 28.2 cm, as above. The lab's result speaks for the hand alone.
    result = {
        "report": "R1",
        "power": "10 W",
        "distance": "0 mm",
        "sar_10g": "1 W/kg",
        "use": "Hand",
    }
    uses = [
        {"name": "Mast", "population": "occupational"},
        {"name": "Hand", "distance": "0 mm", "body": "limb"},
    ]
    text = said(device(row(power="10 W", measured=[result]), uses=uses))
    assert "The general population must keep 29 cm away." in text


def test_notes_keep_their_lines_and_link_their_addresses(tmp_path):
    notes = 'One\nSee https://example.com/a?b=1&c="2". Not javascript:alert(1)'
    library, result = assessed_in(tmp_path, device(notes=notes))
    html = library.html.standalone(library.exhibit(result, ("device",)))
    assert 'One\nSee <a href="https://example.com/a?b=1&amp;c=">' in html
    assert html.count("<a ") == 1


def test_a_filing_says_nothing_of_how_a_table_was_read(tmp_path):
    table = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Remark\nb,2412,18,2,inside\n"
    write(tmp_path, {"t.csv": table, "d.yml": device({"table": "t.csv"})})
    assert (
        "t.csv" in run(tmp_path, "rf-exposure", "export", "d.yml", "--to", "md", "-o", "-").stdout
    )
    run(tmp_path, "rf-exposure", "export", "d.yml", "-o", "d.docx")
    with zipfile.ZipFile(tmp_path / "d.docx") as filing:
        assert b"t.csv" not in filing.read("word/document.xml")


def word_text(folder, content):
    write(folder, {"d.yml": content})
    run(folder, "rf-exposure", "export", "d.yml", "-o", "d.docx")
    with zipfile.ZipFile(folder / "d.docx") as filing:
        return re.sub("<[^>]+>", "", filing.read("word/document.xml").decode())


def test_each_tier_is_claimed_only_at_its_own_distance(tmp_path):
    uses = [
        {"name": "Operator", "distance": "60 cm", "population": "occupational"},
        {"name": "Bystanders", "distance": "130 cm"},
    ]
    assert (
        "the occupational RF exposure limits at 60 cm from the body (Operator), and with the "
        "general population RF exposure limits at 130 cm from the body (Bystanders)."
    ) in word_text(tmp_path, device(uses=uses))


def test_a_radar_shows_its_average_and_its_pulse(tmp_path):
    radar = row(frequency="9400 MHz", power="4 kW", gain="20 dBi", duty_cycle="0.05 %")
    text = word_text(tmp_path, device(radar, distance="2 m", rules=["eu"]))
    # 400 kW over 4π × 4 m² is 7958 W/m², and 0.05 % of that is 3.979.
    assert "3.979" in text and re.search("TX, during the pulse.*7958", text)


@pytest.mark.parametrize(
    ("date", "is_earlier"), [("2026-09-22", True), ("2026-09-23", False), ("", False)]
)
def test_a_report_older_than_the_rules_text_says_that_it_was_recalculated(said, date, is_earlier):
    text = said(device(rules=["fcc"], **({"date": date} if date else {})))
    assert "as of 2026-09-23" in text
    assert ("recalculated under it" in text) is is_earlier


def test_a_sum_cites_its_clause_and_holds_for_every_mode_of_its_radios(said):
    text = said(device(row("A"), row("B"), rules=["fcc"], simultaneous=[["A", "B"]]))
    assert "in any of their modes" in text
    assert "passes: 47 CFR (as of 2026-09-23), 1.1307(b)(3)(ii)(B)." in text


def test_a_power_without_tune_up_is_said_to_be_the_maximum(said):
    assert "maximum in production" in said(device(row()))
    assert "maximum in production" not in said(device(row(tune_up="1 dB")))


def test_a_plain_gain_stands_beside_named_antennas(said):
    whip = {"name": "A", "frequency": "915 MHz", "power": "1 mW", "antenna": "Whip"}
    antennas = [{"name": "Whip", "gain": "1 dBi"}]
    assert "| 3.80 dBi |" in said(device(whip, row("B", gain="3.8 dBi"), antennas=antennas))
