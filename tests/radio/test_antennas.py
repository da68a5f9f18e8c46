import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linkcalc.frame.errors import InputError
from linkcalc.radio import antennas
from linkcalc.radio.antennas import PATTERNS

ANGLES_DEG = np.arange(18001) / 100


@pytest.mark.parametrize("name", PATTERNS)
@given(scale=st.floats(1, 30))
def test_highest_gain_beyond_is_the_running_maximum_from_the_back(name, scale):
    pattern = PATTERNS[name]
    size = pattern.least_size * scale
    gains = pattern.gain_dbi(size, ANGLES_DEG)
    running = np.maximum.accumulate(gains[::-1])[::-1]
    assert gains.max() == pattern.peak_gain_dbi(size)
    np.testing.assert_allclose(
        pattern.highest_gain_beyond_dbi(size, ANGLES_DEG[::9]), running[::9], atol=2e-3
    )


def test_an_unknown_plane_takes_the_highest_of_all_planes():
    angles, planes = np.arange(50.0, 181), np.arange(0, 360, 0.25)[:, None]
    highest = antennas.bo1443_gain_dbi(18, angles, planes).max(axis=0)
    np.testing.assert_allclose(antennas.bo1443_gain_dbi(18, angles), highest, atol=1e-9)


@pytest.mark.parametrize(
    ("dish", "source", "azimuth", "plane"),
    [(30, 60, 0, 90), (30, 10, 0, 270), (0, 0, 40, 0), (0, 0, -40, 180)],
)
def test_plane_angle_is_90_above_the_axis_and_0_to_its_right(dish, source, azimuth, plane):
    assert antennas.bo1443_plane_deg(dish, source, azimuth) == pytest.approx(plane)


def test_dish_gain_is_that_of_its_effective_area():
    area_m2, wavelength_m = 0.65 * np.pi * 0.3**2, 0.299792458 / 12
    assert antennas.dish_gain_dbi(0.6, 12, 0.65) == pytest.approx(
        10 * np.log10(4 * np.pi * area_m2 / wavelength_m**2)
    )


def test_the_main_lobe_is_3_db_down_at_half_the_beamwidth():
    size = antennas.size_wavelengths(1.2, 12)
    edge_dbi = antennas.f699_gain_dbi(size, antennas.dish_beamwidth_deg(1.2, 12) / 2)
    assert PATTERNS["F.699"].peak_gain_dbi(size) - edge_dbi == pytest.approx(3, abs=0.1)
    assert PATTERNS["F.699"].peak_gain_dbi(antennas.size_from_gain(33)) == pytest.approx(33)


def test_a_dish_too_small_is_refused_with_the_size_that_would_do():
    with pytest.raises(InputError, match=r"too small for the S.580-6 pattern.*1.25 m") as caught:
        PATTERNS["S.580"].checked_size(0.6, 12, "The dish", "dish_m")
    assert caught.value.fields == ("dish_m",)
