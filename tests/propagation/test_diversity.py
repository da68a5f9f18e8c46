import warnings

import numpy as np
import pytest

from linkcalc.propagation.diversity import diversity_rain_db, joint_rain_percent
from linkcalc.propagation.slant_path import PERCENTS, slant_path


def path_from(lat_deg, lon_deg, **local):
    return slant_path(lat_deg, lon_deg, 20, 30, 1, **local).atmosphere


@pytest.mark.parametrize(("second", "depth_db"), [((50.2, 10), 3), ((50, 10.05), 12), ((47, 3), 0.8)])
def test_the_joint_probability_matches_iturs_double_integral(second, depth_db):
    ours = joint_rain_percent(path_from(50, 10), path_from(*second), depth_db)
    with warnings.catch_warnings(action="ignore"):
        from itur.models.itu618 import site_diversity_rain_outage_probability

        theirs = site_diversity_rain_outage_probability(50, 10, depth_db, 30, *second, depth_db, 30, 20)
    assert ours == pytest.approx(theirs.value, rel=1e-3)


def test_the_diversity_curve_inverts_the_joint_probability():
    first, second = path_from(50, 10), path_from(50.2, 10)
    percent = joint_rain_percent(first, second, 4.0)
    assert diversity_rain_db(first, second, percent) == pytest.approx(4.0, abs=0.01)


def test_two_sites_at_one_place_are_one_site():
    site = path_from(50, 10)
    np.testing.assert_array_equal(diversity_rain_db(site, site, PERCENTS), site.rain.exceeded_db(PERCENTS))


def test_a_second_site_never_hurts_and_helps_more_from_further_away():
    site = path_from(50, 10)
    near, far = (diversity_rain_db(site, path_from(50 + north, 10), PERCENTS) for north in (0.02, 0.5))
    assert (near <= site.rain.exceeded_db(PERCENTS)).all()
    assert (far <= near).all()
    assert far[0] < near[0] - 3


def test_a_site_without_rain_takes_all_rain_loss_away():
    assert not diversity_rain_db(path_from(50, 10), path_from(50.2, 10, rain_rate_mm_h=0), PERCENTS).any()
