import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linkcalc.radio import orbits
from linkcalc.radio.geometry import gso_look


@given(st.floats(0, 0.97))
def test_keplers_equation_is_solved(eccentricity):
    mean = np.linspace(-7, 7, 1001)
    eccentric = orbits.eccentric_anomaly_rad(mean, eccentricity)
    residual = eccentric - eccentricity * np.sin(eccentric) - mean
    np.testing.assert_allclose(np.exp(1j * residual), 1, atol=1e-10)


def test_a_geostationary_satellite_stands_still():
    orbit = orbits.Orbit(42_164.17, 0, 0, node_lon_deg=19.2)
    lat_deg, lon_deg = orbits.ground_point_deg(orbit.positions_km(np.linspace(0, 2e5, 9)))
    np.testing.assert_allclose(lat_deg, 0, atol=1e-9)
    np.testing.assert_allclose(lon_deg, 19.2, atol=1e-3)


@given(st.floats(-80, 80), st.floats(-180, 180), st.floats(1, 80))
def test_look_angles_agree_with_the_closed_form_for_a_gso_slot(lat_deg, lon_deg, east_deg):
    look = orbits.look_at(lat_deg, lon_deg, orbits.position_km(0, lon_deg + east_deg, 42_164))
    assert look == pytest.approx(gso_look(lat_deg, lon_deg, lon_deg + east_deg), abs=1e-6)


def test_off_axis_angle_is_the_angle_between_the_two_lines_of_sight():
    station, first, second = (
        orbits.position_km(48, 11),
        orbits.position_km(0, -5, 42_164),
        np.array([9e3, 2e4, 3e4]),
    )
    a, b = first - station, second - station
    axis = orbits.look_at(48, 11, first)
    assert orbits.off_axis_deg(
        axis.elevation_deg, axis.azimuth_deg, orbits.look_at(48, 11, second)
    ) == pytest.approx(np.degrees(np.arccos(a @ b / np.linalg.norm(a) / np.linalg.norm(b))))


def test_a_walker_constellation_has_its_planes_slots_and_phasing():
    walker = orbits.walker_constellation(24, 3, 23_222, 56)  # Galileo, 56°: 24/3/1
    assert sorted(set(walker.node_lon_deg)) == [0, 120, 240]
    assert list(walker.mean_anomaly_deg[[0, 1, 8, 16]]) == [0, 45, 15, 30]
    positions_km = walker.positions_km(np.linspace(0, walker.period_s, 241)[:, None])
    assert positions_km.shape == (241, 24, 3)
    np.testing.assert_allclose(np.linalg.norm(positions_km, axis=-1), 29_600.137)
    assert orbits.ground_point_deg(positions_km)[0].max() == pytest.approx(56)
