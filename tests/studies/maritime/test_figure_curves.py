import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import linkcalc
from linkcalc.frame.errors import InputError
from linkcalc.frame.loaded_file import LoadedFile, example_file


def run_with(text, **inputs):
    return linkcalc.run("maritime", diffuse_file=LoadedFile("figure2.csv", text.encode()), **inputs)


@pytest.mark.parametrize(
    "text",
    [
        "elevation,frequency,diffuse\n5,1,-4\n9,1,-2\n5,4,-2\n9,4,0\n",
        "Diffuse coefficient (dB);Frequency (MHz);Elevation (°)\n"
        "0,0;4000;9\n-4,0;1000;5\n-2,0;4000;5\n-2,0;1000;9\n",
        "elevation_deg,freq_ghz,diffuse_db\n5,1,-4\n9,1,-2\n5,4,-2\n9,4,0\n",
        "Elevation,1 GHz,4 GHz\n5,-4,-2\n6,,-1.5\n9,-2,0\n",
        "5,-3\n9,-1\n",
    ],
)
def test_each_layout_is_interpolated_in_elevation_and_log_frequency(text):
    result = run_with(text, elevation_deg=7, freq_ghz=2)  # midway on both scales
    assert result.values["diffuse_db"] == pytest.approx(-2)
    assert not any("does not reach" in note.text or "is a stand-in" in note.text for note in result.notes)


@pytest.mark.parametrize(("inputs", "nearest_db"), [({"elevation_deg": 12}, -2), ({"freq_ghz": 4}, -3)])
def test_beyond_the_table_its_nearest_value_is_used_with_a_caution(inputs, nearest_db):
    result = run_with("elevation,frequency,diffuse\n5,1.5,-4\n9,1.5,-2\n", **inputs)
    assert result.values["diffuse_db"] == pytest.approx(nearest_db)
    assert any("does not reach" in note.text for note in result.notes if note.kind == "caution")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("elevation,diffuse\n5,-1\n5,-2\n", "two values at 5°"),
        ("elevation,diffuse\n5,-1\n95,-2\n", "outside 0 to 90"),
        ("elevation,diffuse\n5,-1\n7,40\n", "outside -30 to 10 dB"),
        ("elevation (rad),diffuse\n0.1,-1\n0.2,0\n", "rad"),
        ("elevation,frequency,diffuse\n5,1500,-1\n7,1500,0\n", "outside 0.1 to 50 GHz"),
        ("elevation,bandwidth\n5,1\n7,2\n", "diffuse"),
        ("5,1.5,-1\n7,1.5,0\n", "header row"),
        ("elevation,diffuse\n" + "5,1\n" * 10_001, "limit of 10000"),
    ],
    ids=lambda value: value[:24],
)
def test_a_table_that_cannot_be_used_is_refused_with_the_cause(text, words):
    with pytest.raises(InputError, match=words) as caught:
        run_with(text)
    assert "diffuse_file" in caught.value.fields


def test_the_examples_are_used_and_flagged_as_made_up():
    result = linkcalc.run(
        "maritime",
        diffuse_file=example_file("maritime_diffuse_made_up.csv"),
        bandwidth_file=example_file("maritime_bandwidth_made_up.csv"),
    )
    typed = linkcalc.run("maritime", diffuse_db=-0.4, fading_bandwidth_hz=1.4)  # the files' values at 7°
    assert result.values == pytest.approx(typed.values)
    assert ["made up" in note.text for note in result.notes if note.kind != "info"] == [True, True]
    assert {"diffuse_preview", "bandwidth_preview"} <= result.tables.keys()


_HEADERS = ["Frequency", "f (MHz)", "Diffuse (dB)", "Bandwidth (Hz)", "1.5 GHz", "0 GHz", "4000 MHz", ""]
_CELLS = st.sampled_from(["", "0", "1.5", "4", "-3", "1500", "1e308", "1e-320", "x"]) | st.floats(0, 9).map(
    str
)


@settings(max_examples=150)
@given(st.sampled_from(["diffuse_file", "bandwidth_file"]), st.data())
def test_any_table_gives_finite_results_or_our_own_error(name, data):
    header = ["Elevation", *data.draw(st.lists(st.sampled_from(_HEADERS), min_size=1, max_size=2))]
    rows = data.draw(st.lists(st.tuples(*[_CELLS] * len(header)), min_size=1, max_size=3))
    file = LoadedFile("figure.csv", "\n".join(map(",".join, [header, *rows])).encode())
    try:
        values = linkcalc.run("maritime", **{name: file}).values
    except InputError as error:
        assert "figure.csv" in str(error)
    else:
        assert all(math.isfinite(value) for value in values.values() if isinstance(value, float))


@pytest.mark.parametrize("header", ["Bandwidth at 1.5 GHz (kHz)", "Bandwidth (kHz) at 1500 MHz"])
def test_a_curve_headed_by_its_frequency_must_still_be_in_the_right_unit(header):
    file = LoadedFile("figure4.csv", f"Elevation,{header}\n5,1\n20,2".encode())
    with pytest.raises(InputError, match="is in kHz, but must be in Hz"):
        linkcalc.run("maritime", bandwidth_file=file)
