import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linkcalc.places.outlines import outline_lines, split_at_date_line


def distance_deg(line, lon_deg, lat_deg):
    return np.nanmin(np.hypot(line.x - lon_deg, line.y - lat_deg))


def test_known_places_lie_on_the_right_kind_of_line():
    coast, border = outline_lines(-15, 20, 35, 60)
    assert distance_deg(coast, -9.5, 38.78) < 0.15  # Cabo da Roca
    assert distance_deg(border, 7.59, 47.59) < 0.15  # Basel
    assert distance_deg(coast, 7.59, 47.59) > 2


def test_the_world_is_light_and_has_no_line_across_it():
    coast, border = outline_lines()
    assert len(coast.x) + len(border.x) < 8000
    assert np.nanmax(np.abs(np.diff(coast.x))) < 15
    assert len(outline_lines(borders=False)) == 1


@pytest.mark.parametrize(
    ("west_deg", "east_deg", "samoa_deg"), [(160, 200, 188), (160, -160, 188), (-200, -160, -172)]
)
def test_a_region_runs_on_past_the_date_line(west_deg, east_deg, samoa_deg):
    coast, _ = outline_lines(west_deg, east_deg, -30, 0)
    assert distance_deg(coast, samoa_deg, -13.8) < 0.3
    assert distance_deg(coast, samoa_deg - 9.6, -18.1) < 0.3  # Suva


@pytest.mark.parametrize("half_width_deg", [10, 90])
def test_chukotka_has_no_seam_at_the_date_line(half_width_deg):
    coast, _ = outline_lines(180 - half_width_deg, 180 + half_width_deg, 66, 70)
    on_date_line = coast.y[np.abs(coast.x - 180) < 0.011]
    assert len(on_date_line) >= 2
    np.testing.assert_allclose(on_date_line, 69, atol=0.1)  # the north coast, met from both sides


@given(st.floats(-360, 360), st.floats(0.01, 360), st.floats(-90, 80), st.floats(0.01, 10))
def test_every_point_is_inside_the_region(west_deg, width_deg, south_deg, height_deg):
    for line in outline_lines(west_deg, west_deg + width_deg, south_deg, south_deg + height_deg):
        assert not np.any(np.abs(line.x - west_deg - width_deg / 2) > width_deg / 2 + 1e-3)
        assert not np.any(np.abs(line.y - south_deg - height_deg / 2) > height_deg / 2 + 1e-3)


def test_a_track_leaves_by_one_edge_and_returns_by_the_other():
    lon_deg, lat_deg = split_at_date_line(np.array([160.0, 170, -170]), np.array([0.0, 10, 20]))
    np.testing.assert_allclose(lon_deg, [160, 170, 180, np.nan, -180, -170, np.nan])
    np.testing.assert_allclose(lat_deg, [0, 10, 15, np.nan, 15, 20, np.nan])
