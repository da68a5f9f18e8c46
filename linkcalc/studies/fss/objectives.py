"""The objectives of S.579-6, as percentages of unavailable time, and how causes add up."""

from linkcalc.frame.arrays import Floats

RULE_S = 10
YEAR_DAYS = 365
DAY_S = 86_400
YEAR_S = YEAR_DAYS * DAY_S
YEAR_MIN = YEAR_S / 60
HIGHEST_FREQ_GHZ = 15

EQUIPMENT_YEAR_PERCENT = 0.2
DIGITAL_MONTH_PERCENT = 0.2
MONTH_TO_YEAR_FACTOR = 5
DIGITAL_YEAR_PERCENT = DIGITAL_MONTH_PERCENT / MONTH_TO_YEAR_FACTOR
ANALOGUE_YEAR_PERCENT = 0.1


def in_series_percent(*unavailable_percent: Floats) -> Floats:
    """The time in which any of several independent causes is at work."""
    total_percent = 0.0
    for percent in unavailable_percent:
        total_percent = total_percent + percent * (1 - total_percent / 100)
    return total_percent


def left_over_percent(objective_percent: float, spent_percent: float) -> float:
    """What one more independent cause may take before the objective is passed; 0 if nothing."""
    if spent_percent >= objective_percent:
        return 0.0
    return (objective_percent - spent_percent) / (1 - spent_percent / 100)
