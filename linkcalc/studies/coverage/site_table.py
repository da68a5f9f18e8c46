"""A list's results, site by site. A site that cannot be computed keeps its row, with the reason."""

from collections.abc import Iterator

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.numbers import Value
from linkcalc.frame.result import Column, Table
from linkcalc.propagation.climate import has_map_data
from linkcalc.propagation.slant_path import LEAST_PERCENT, LOWEST_ELEVATION_DEG, MOST_PERCENT
from linkcalc.propagation.worst_month import MINUTES_PER_MONTH
from linkcalc.studies.bss.outage import PERCENT_DIGITS
from linkcalc.studies.bss.system import worst_month_outage_percent
from linkcalc.studies.coverage.places import own_or
from linkcalc.studies.coverage.service import Service

#: By lasting name, as in JSON and in the data frame.
COLUMNS = {
    "name": Column("Site"),
    "meets_objective": Column("Meets"),
    "worst_month_availability_percent": Column("Worst month", "%", PERCENT_DIGITS),
    "availability_percent": Column("Year", "%", PERCENT_DIGITS),
    "availability_limit": Column("Limit"),
    "margin_db": Column("Margin", "dB", ".2f"),
    "dish_needed_m": Column("Dish needed", "m", ".2f"),
    "remark": Column("Remark"),
    "worst_month_outage_minutes": Column("Worst-month outage", "min", ".0f"),
    "clear_sky_cni_db": Column("Clear-sky C/(N+I)", "dB", ".2f"),
    "lat_deg": Column("Latitude", "°N", ".3f"),
    "lon_deg": Column("Longitude", "°E", ".3f"),
    "elevation_deg": Column("Elevation", "°", ".1f"),
    "eirp_dbw": Column("EIRP", "dBW", ".2f"),
    "dish_m": Column("Dish", "m", ".2f"),
    "height_km": Column("Height", "km", ".3f"),
    "rain_rate_mm_h": Column("R0.01", "mm/h", ".1f"),
}


def site_columns(service: Service) -> dict[str, list[Value]]:
    """Each of COLUMNS as plain values, with None where there is none."""
    places, survey, outage = service.places, service.survey, service.outage_percent
    climates = [batch.atmosphere.climate for batch in survey.batches]
    month_percent = worst_month_of(service, outage)
    limit = np.where(outage < LEAST_PERCENT, "at least", np.where(outage > MOST_PERCENT, "at most", ""))
    numbers = {
        "worst_month_availability_percent": 100 - month_percent,
        "availability_percent": 100 - np.clip(outage, LEAST_PERCENT, MOST_PERCENT),
        "margin_db": service.margin_db,
        "dish_needed_m": service.dish_needed_m,
        "worst_month_outage_minutes": month_percent / 100 * MINUTES_PER_MONTH,
        "clear_sky_cni_db": service.clear_sky_cni_db,
        "lat_deg": places.lat_deg,
        "lon_deg": places.lon_deg,
        "elevation_deg": survey.elevation_deg,
        "eirp_dbw": np.where(survey.usable, service.eirp_dbw, places.eirp_dbw),
        "dish_m": np.where(
            survey.usable, own_or(places.dish_m, service.inputs.terminal_dish_m), places.dish_m
        ),
        "height_km": survey.gather(climate.height_km for climate in climates),
        "rain_rate_mm_h": survey.gather(climate.rain_rate_mm_h for climate in climates),
    }
    columns: dict[str, list[Value]] = {
        "name": list(places.names),
        "meets_objective": np.where(survey.usable, service.meets, np.array(None)).tolist(),
        "availability_limit": [words or None for words in limit.tolist()],
        "remark": [remark or None for remark in _remarks(service)],
    }
    return {name: columns[name] if name in columns else cells(numbers[name]) for name in COLUMNS}


def site_table(service: Service) -> Table:
    caption = (
        f"By the exact method, against {service.inputs.objective_percent:g} % of the worst month. "
        "A limit marks an availability beyond the range of the rain model."
    )
    rows = list(zip(*site_columns(service).values(), strict=True))
    return Table("sites", "Availability at each site", list(COLUMNS.values()), rows, caption, sortable=True)


def worst_month_of(service: Service, outage_percent: FloatArray) -> FloatArray:
    """The worst-month outage of each place, held to the model's range."""
    converted = worst_month_outage_percent(service.inputs, np.nan_to_num(outage_percent))
    return np.where(service.survey.usable, converted, np.nan)


def cells(values: FloatArray) -> list[Value]:
    return np.where(np.isnan(values), np.array(None), values).tolist()


def reasons(service: Service) -> Iterator[str]:
    """Why each site cannot be computed; empty where it can."""
    places = service.places
    facts = places.problems, has_map_data(places.lat_deg).tolist(), service.survey.elevation_deg.tolist()
    for problem, is_mapped, elevation_deg in zip(*facts, strict=True):
        if problem or not is_mapped:
            yield problem or "The ITU maps hold no data here."
        elif elevation_deg < 0:
            yield "The satellite is below the horizon."
        else:
            is_low = elevation_deg < LOWEST_ELEVATION_DEG
            yield f"The satellite is under {LOWEST_ELEVATION_DEG:g}° of elevation." if is_low else ""


def _remarks(service: Service) -> Iterator[str]:
    fails = service.clear_sky_cni_db < service.inputs.qef_threshold_db
    facts = reasons(service), fails.tolist(), np.isnan(service.dish_needed_m).tolist()
    for reason, fails_in_clear_sky, no_dish in zip(*facts, strict=True):
        yield reason or ("Fails in clear sky. " * fails_in_clear_sky + "No dish is enough." * no_dish).strip()
