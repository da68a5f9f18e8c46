import pytest

import linkcalc
from linkcalc.places.cities import find_cities, largest_cities


@pytest.mark.parametrize(
    ("query", "country", "lat_deg"),  # latitudes from any atlas
    [
        ("paris", "France", 48.9),
        ("Paris, TX", "United States", 33.7),
        ("London, Canada", "Canada", 43.0),
        ("London, UK", "United Kingdom", 51.5),
        ("Sao Paulo", "Brazil", -23.5),
        ("Genève", "Switzerland", 46.2),
        ("Roma", "Italy", 41.9),
        ("Москва", "Russia", 55.8),
    ],
)
def test_a_city_is_found_as_people_write_it(query, country, lat_deg):
    city = find_cities(query)[0]
    assert (city.country, city.lat_deg) == (country, pytest.approx(lat_deg, abs=0.1))


def test_an_unknown_city_or_country_gets_the_nearest_name():
    with pytest.raises(linkcalc.InputError, match="Did you mean Nairobi"):
        find_cities("Nairobbi")
    with pytest.raises(linkcalc.InputError, match="Did you mean Kenya"):
        largest_cities(["Kenia"], 1)


def test_largest_cities_come_country_by_country():
    assert [city.name for city in largest_cities(["fr", "Japan"], 2)] == [
        "Paris",
        "Marseille",
        "Tokyo",
        "Yokohama",
    ]


def test_a_run_says_which_city_it_took():
    result = linkcalc.run("bss", terminal_city="London, Canada")
    assert result.inputs.terminal_lon_deg == pytest.approx(-81.2, abs=0.1)
    assert "London, Canada" in result.notes[0].text
    with pytest.raises(linkcalc.InputError, match="not both"):
        linkcalc.run("bss", terminal_city="Calgary", terminal_lat_deg=50)
