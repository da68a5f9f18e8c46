import pytest

from linkcalc.render.text import file_name, printable


def test_line_breaks_and_tabs_stay_and_other_control_characters_go():
    assert printable("a\r\nb\x0cc\td\x00\ud800\uffff") == "a\nb\nc\td   "


@pytest.mark.parametrize(
    ("parts", "name"),
    [
        (("bss", "daily_loss"), "bss-daily-loss.png"),
        (("bss", '../Rome: "60 cm"?'), "bss-rome-60-cm.png"),
        (("fs", "", "Москва 北京"), "fs-москва-北京.png"),
        (("", "***"), "linkcalc.png"),
    ],
)
def test_file_names_hold_only_letters_digits_and_hyphens(parts, name):
    assert file_name(*parts, ending="png") == name


def test_a_long_title_fits_a_file_system():
    assert len(file_name("maritime", "\U00020000" * 300, "report", ending="docx").encode()) <= 255
