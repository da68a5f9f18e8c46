import numpy as np
import pytest

from linkcalc.frame.errors import InputError
from linkcalc.frame.loaded_file import LoadedFile, example_file
from linkcalc.tables.sites import read_sites

# By the definition of minutes and seconds of arc.
LAT_DEG, LON_DEG = 48 + 51 / 60 + 36 / 3600, -(2 + 21 / 60)


def sites(text):
    return read_sites(LoadedFile("sites.csv", text.encode()))


def test_the_example_reads_without_problems():
    example = read_sites(example_file("sites.csv"))
    assert example.usable.all() and not example.cautions
    assert (example.names[0], example.dish_m[0], example.eirp_dbw[0]) == ("Anchorage", 0.9, 49)
    assert np.isnan(example.dish_m[3]) and np.isnan(example.height_km).all()
    assert 'column "Dish (cm)" as the dish in cm' in example.blocks("sites")[0].text


@pytest.mark.parametrize(
    ("lat", "lon"),
    [
        ("48.86", "-2.35"),
        ("48,860", "−2,350"),
        ("+48.86°", "357.65"),
        ("48.86 N", "2.35W"),
        ("N48.86", "w 2.35"),
        ("48.86° North", "2.35° west"),
        ("48°51'36\"N", "2°21'W"),
        ("48° 51′ 36″ N", "-2° 21′ 00″"),
        ("48º51’36’’", "2º21’ W"),
        ("48 51 36 N", "2 21 W"),
        ("48:51:36", "-2:21:00"),
        ("48-51-36N", "002-21-00W"),
        ("48d51m36s", "2d21m00sW"),
        ("N 48° 51.6'", "W 002° 21.0'"),
        ("485136N", "0022100W"),
        ("4851.60N", "00221.00W"),
        ("48N5136", "002W2100"),
    ],
)
def test_every_spelling_of_a_place_agrees(lat, lon):
    found = sites(f"Site;Lat;Long\nA;{lat};{lon}\n")
    assert found.problems == ("",)
    assert (found.lat_deg[0], found.lon_deg[0]) == pytest.approx((LAT_DEG, LON_DEG), abs=1e-9)


@pytest.mark.parametrize(
    "text",
    [
        "LONGITUDE_DEG,latitude_deg,City\n-0.5,-10,A\n",
        "name,Latitude (°S),Longitude (deg W)\nA,10,0.5\n",
        "name,Latitude (S negative),Longitude (E/W)\nA,-10,-0.5\n",
        "name,lat,N/S,lon,E/W\nA,10,S,0.5,W\n",
        "name,Site latitude,Site longitude\nA,10°S,-0°30'\n",
        "A,-10,-0.5\n",
    ],
)
def test_south_and_west_are_negative_wherever_they_are_said(text):
    found = sites(text)
    assert (found.names, found.lat_deg[0], found.lon_deg[0]) == (("A",), -10, -0.5)


@pytest.mark.parametrize(
    ("header", "cell", "name", "value"),
    [
        ("dish (cm)", "60", "dish_m", 0.6),
        ("Dish diameter [m]", "0.6", "dish_m", 0.6),
        ("dish", "60 cm", "dish_m", 0.6),
        ("dish (m)", "60 cm", "dish_m", 0.6),
        ("dish (in)", "24", "dish_m", 0.6096),
        ("height_m", "350", "height_km", 0.35),
        ("Altitude (km)", "0.35", "height_km", 0.35),
        ("Elevation (ft)", "1000", "height_km", 0.3048),
        ("EIRP (dBm)", "82", "eirp_dbw", 52),
        ("R0.01 (mm/h)", "42", "rain_rate_mm_h", 42),
        ("rain_rate_mm_h", "42", "rain_rate_mm_h", 42),
    ],
)
def test_units_are_honoured(header, cell, name, value):
    found = sites(f"name,lat,lon,{header}\nA,1,2,{cell}\n")
    assert getattr(found, name)[0] == pytest.approx(value) and not found.cautions


def test_a_missing_unit_is_taken_with_a_caution_or_asked_for():
    found = sites("name,lat,lon,dish,height\nA,1,2,60,350\n")
    assert (found.dish_m[0], found.height_km[0], len(found.cautions)) == (0.6, 0.35, 2)
    with pytest.raises(InputError, match="m or km"):
        sites("name,lat,lon,height\nA,1,2,2\n")
    with pytest.raises(InputError, match="Give it in dBW"):
        sites("name,lat,lon,EIRP (kW)\nA,1,2,20\n")


def test_an_elevation_angle_is_not_a_height():
    found = sites("name,lat,lon,elevation\nA,1,2,35\n")
    assert np.isnan(found.height_km[0]) and 'Not used: column "elevation"' in found.account


@pytest.mark.parametrize("position", [0, 1, 2])
@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("X,91,2,", 'lat "91" is not from -90° to 90°'),
        ("X,abc,2,", 'lat "abc" is not an angle'),
        ("X,,,", "lat is empty; lon is empty"),
        ("X,unknown,unknown,", 'lat "unknown"'),
        ("X,2 E,48 N,", "is not a latitude"),
        ("X,-10 S,2,", "both a minus sign and a hemisphere"),
        ("X,48°61',2,", "60 or more minutes"),
        ("X,1,2,big", 'dish (m) "big" is not a number'),
        ("X,1,2,60", "is not from 0.1 to 35 m"),
        ("X, DC,1,2,0.6", "more cells than"),
    ],
)
def test_a_bad_row_stays_with_its_reason(row, reason, position):
    rows = ["A,1,2,0.6", "B,3,4,0.6"]
    rows.insert(position, row)
    found = sites("\n".join(["name,lat,lon,dish (m)", *rows]))
    assert found.usable.tolist() == [index != position for index in range(3)]
    assert found.names[position] == "X"
    assert found.problems[position].startswith(f"Row {position + 2}: ") and reason in found.problems[position]


def test_names_that_look_like_comments_or_footers_are_sites():
    found = sites("name,lat,lon\n#1 Teleport,1,2\n# a remark\n,3,4\nEnd of the pier,5,6\n")
    assert found.names == ("#1 Teleport", "Row 4", "End of the pier")


def test_a_list_without_coordinates_or_too_long_is_refused():
    with pytest.raises(InputError, match=r'no column named "latitude"\. Its columns are "name", "x", "y"'):
        sites("name,x,y\nA,1,2\n")
    with pytest.raises(InputError, match="200 000 sites"):
        sites("lat,lon\n" + "1,2\n" * 200_001)
