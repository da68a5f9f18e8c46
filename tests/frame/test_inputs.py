import pytest

from linkcalc.frame.errors import InputError
from linkcalc.frame.inputs import Inputs, choice, count, file, number, rows, switch, text
from linkcalc.frame.loaded_file import MAX_FILE_BYTES, LoadedFile
from linkcalc.frame.numbers import format_value
from linkcalc.frame.result import Quantity


class Unit(Inputs):
    hours: float = number(1, "Hours", "h", 0, 10, step=1)


class Example(Inputs):
    dish_m: float = number(0.6, "Dish", "m", -5, 5000, step=0.1)
    rain_mm_h: float | None = number(None, "Rain", "mm/h", 0, 200, step=1, unset="from the map")
    sites: int = count(1, "Sites", 1, 9)
    mode: str = choice("QPSK", "Mode", ["QPSK", "8-PSK"])
    wet: bool = switch(False, "Wet", when=lambda inputs: inputs.sites > 1)
    name: str = text("", "Name", max_chars=5)
    log_file: LoadedFile | None = file("Log", tab="Log")
    units: tuple[Unit, ...] = rows([Unit()], "Units", Unit, max_rows=2, tab="Units")


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("dish_m", " 1.2 ", 1.2),
        ("dish_m", "0,600", 0.6),
        ("dish_m", "−1,5", -1.5),
        ("rain_mm_h", "Unset", None),
        ("sites", "3.0", 3),
        ("mode", "8-psk", "8-PSK"),
        ("wet", "Yes", True),
        ("units", '[{"hours": 2}]', (Unit(hours=2),)),
    ],
)
def test_values_are_read_as_people_type_them(name, typed, value):
    assert getattr(Example(**{name: typed}), name) == value


@pytest.mark.parametrize(
    ("name", "typed", "says"),
    [
        *[
            ("dish_m", junk, "a number from -5 to 5000 m")
            for junk in ("nan", "inf", "", "1_0", 1e4, True, None, [1])
        ],
        pytest.param("dish_m", 10**5000, "a number from", id="huge"),
        ("dish_m", "1,200", "decimals or thousands"),
        ("sites", 1.5, "a whole number from 1 to 9"),
        ("mode", "QSPK", "Did you mean QPSK?"),
        ("wet", "maybe", "true or false"),
        ("name", "too long", "up to 5 characters"),
        ("log_file", "log.csv", "cannot name a path"),
        ("units", [{"hours": 11}], r"Units, row 1: Hours \(hours\) accepts"),
        ("units", [{}] * 3, "up to 2 rows"),
        pytest.param("units", "[" * 100_000, "JSON", id="nested"),
    ],
)
def test_a_bad_value_names_the_field_and_what_it_accepts(name, typed, says):
    with pytest.raises(InputError, match=says) as refusal:
        Example().replace(**{name: typed})
    assert refusal.value.fields == (name,)
    assert len(str(refusal.value)) < 250


def test_every_bad_value_is_reported_and_unknown_names_get_the_nearest():
    with pytest.raises(InputError, match=r"(?s)Did you mean dish_m\?.*Sites"):
        Example(dish=1, sites=0)


def test_differences_and_use():
    inputs = Example(sites=2)
    assert inputs.differences() == {"sites": 2}
    assert inputs.is_used("wet")
    assert not Example().is_used("wet")
    assert hash(inputs) == hash(Example().replace(sites="2"))


def test_an_oversize_file_is_refused_without_being_read(tmp_path):
    with (tmp_path / "big.csv").open("wb") as stream:
        stream.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 200 MB"):
        LoadedFile.from_path(tmp_path / "big.csv")


@pytest.mark.parametrize(
    ("value", "digits", "written"),
    [(-0.001, ".2f", "0.00"), (3.07e-5, ".3g", "3.07e-5"), (123456.0, ".3g", "123000"), (None, ".2f", "–")],
)
def test_numbers_are_written_plainly(value, digits, written):
    assert format_value(value, digits) == written


def test_a_result_is_never_nan():
    with pytest.raises(InputError, match="Margin has no finite value"):
        Quantity("margin_db", "Margin", float("nan"))
