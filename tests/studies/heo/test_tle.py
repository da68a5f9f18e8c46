import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sgp4.io import fix_checksum

import linkcalc
from linkcalc.frame.errors import InputError
from linkcalc.frame.loaded_file import LoadedFile, example_file
from linkcalc.studies.heo.orbit import why_not_heo_type
from linkcalc.studies.heo.tle import read_tle
from linkcalc.studies.heo.validation import sgp4_gap_deg

CLEAN = example_file("heo_example.tle").content.decode()
NAME, FIRST, SECOND = CLEAN.splitlines()
OTHER = "\n".join(
    [
        "OTHER",
        *(fix_checksum(line.replace("99999", "00042").replace("63.4", "50.0")) for line in (FIRST, SECOND)),
    ]
)


def test_the_elements_are_those_written():
    tle = read_tle(CLEAN)
    assert (tle.name, tle.orbit.inclination_deg, tle.orbit.eccentricity) == (NAME, 63.4, 0.55)
    assert tle.orbit.period_s == pytest.approx(86_400 / 1.50410687)
    assert f"{tle.apogee_time:%Y-%m-%d %H:%M}" == "2026-01-01 15:59"  # a quarter of a period after noon


@pytest.mark.parametrize(
    "text",
    [
        f"{FIRST}\n{SECOND}",
        f"0 {NAME}\r\n{FIRST}\r\n{SECOND}\r\n",
        f"\ufeff\n\n    {NAME}  \n\n\t{FIRST}  \n\n    {SECOND}\n",
        f"> {NAME}\n> {FIRST}\n> {SECOND}",
        f'"{FIRST}",\n"{SECOND}",',
        f"# from the filing\n{CLEAN}Regards",
        " ".join(CLEAN.split()),
        CLEAN.replace(" ", "\xa0"),
        CLEAN.replace("-", "−"),
        CLEAN.replace("\n", "\\n"),
        LoadedFile("a.txt", CLEAN.encode("utf-16")),
    ],
)
def test_a_tle_reads_the_same_however_it_was_pasted_or_saved(text):
    assert read_tle(text).orbit == read_tle(CLEAN).orbit


@pytest.mark.parametrize("text", [CLEAN + OTHER, " ".join((CLEAN + OTHER).split())])
@pytest.mark.parametrize("wanted", ["other", "42", "00042"])
def test_a_satellite_is_picked_by_name_or_number(text, wanted):
    assert read_tle(text, wanted).orbit.inclination_deg == 50


def test_taking_the_first_of_several_is_said():
    result = linkcalc.run("heo", tle=CLEAN + OTHER)
    assert any(NAME in note.text and note.kind == "caution" for note in result.notes)
    assert result.values["period_hours"] == pytest.approx(24 / 1.50410687)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CLEAN.replace("63.4", "63.5"), "wrong checksum in line 3: it ends in 4, and its digits give 5"),
        (f"{NAME}\n{FIRST}", "no second line"),
        (f"{SECOND}\n{FIRST}", "no first line"),
        (f"{FIRST}\n{SECOND[:50]}", "cut short"),
        (f"{FIRST}\n{OTHER.splitlines()[2]}", "two satellites"),
        (f"{FIRST}\n{fix_checksum(SECOND.replace('5500000', '9500000'))}", "under the Earth's surface"),
        (f"{FIRST}\n{fix_checksum(SECOND.replace(' 63.4', '263.4'))}", "impossible angle"),
        ("Molniya", "no two-line elements"),
    ],
)
def test_a_bad_tle_names_its_fault(text, cause):
    with pytest.raises(InputError, match=cause) as caught:
        linkcalc.run("heo", tle=text)
    assert caught.value.fields == ("tle",)


def test_an_unknown_satellite_and_a_huge_file_are_refused():
    with pytest.raises(InputError, match="Did you mean OTHER"):
        read_tle(CLEAN + OTHER, "othre")
    with pytest.raises(InputError, match="limit of 10 MB"):
        read_tle(LoadedFile("all.tle", b" " * 10_000_001))


@settings(max_examples=300)
@given(
    st.integers(0, len(CLEAN)),
    st.integers(0, 3),
    st.text(max_size=4) | st.text("0123456789 .-+\n", max_size=4),
)
def test_a_damaged_tle_gives_an_orbit_or_a_clear_error(start, length, insert):
    try:
        tle = read_tle(CLEAN[:start] + insert + CLEAN[start + length :])
    except InputError as error:
        assert error.fields == ("tle",)
    else:
        assert 0 <= tle.orbit.eccentricity < 1


@settings(max_examples=40)
@given(
    st.dictionaries(
        st.sampled_from([i for i in range(8, 63) if SECOND[i].isdigit()]), st.sampled_from("0159"), max_size=6
    )
)
def test_any_digits_with_a_right_checksum_give_a_result_or_a_clear_error(digits):
    second = fix_checksum("".join(digits.get(index, char) for index, char in enumerate(SECOND)))
    try:
        result = linkcalc.run("heo", tle=f"{FIRST}\n{second}")
    except InputError as error:
        assert error.fields
    else:
        assert result.values["min_separation_deg"] > 0


def test_real_satellites_are_heo_type_and_stay_near_sgp4(outside_data):
    text = (outside_data / "heo_examples.tle").read_text()
    lines = text.splitlines()
    assert len(lines) == 27
    for name, first, second in zip(lines[::3], lines[1::3], lines[2::3], strict=True):
        assert why_not_heo_type(read_tle(text, name).orbit) == ""
        assert sgp4_gap_deg(first, second, 4 * 3600) < 0.2, name  # SGP4 adds the Earth's bulge, Sun and Moon
