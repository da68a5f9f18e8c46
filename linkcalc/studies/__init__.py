"""The list of studies. Each is a package here with a `STUDY`, imported when it is first used."""

from dataclasses import dataclass
from importlib import import_module

from linkcalc.frame.errors import InputError, did_you_mean, quoted
from linkcalc.frame.study import Study


@dataclass(frozen=True)
class About:
    """What the home page and a report's title say of a study."""

    short_title: str
    title: str
    recommendation: str
    question: str


CATALOGUE = {
    "bss": About(
        "BSS",
        "BSS availability",
        "ITU-R BO.1696",
        "How much of the year, and of the worst month, does a satellite TV link stay above its threshold?",
    ),
    "coverage": About(
        "Coverage",
        "BSS coverage",
        "ITU-R BO.1696",
        "Where in the service area is the objective met, and what dish does each place need?",
    ),
    "heo": About(
        "HEO",
        "HEO interference",
        "ITU-R S.1673-1",
        "Does this highly elliptical system protect GSO networks, and by how many dB?",
    ),
    "maritime": About(
        "Maritime",
        "Maritime fading",
        "ITU-R P.680-4",
        "What fade margin does a ship terminal need, how long do the fades last, "
        "and what does the neighbouring satellite add?",
    ),
    "fs": About(
        "Fixed service",
        "Fixed-service performance",
        "ITU-R M.1474-1",
        "With this mobile-satellite system overhead, does a radio-relay link meet its error objectives?",
    ),
    "fss": About(
        "FSS",
        "FSS availability",
        "ITU-R S.579-6",
        "Does this circuit meet its objectives, which cause uses up the budget, "
        "and what margin would meet them?",
    ),
}


def get_study(key: str) -> Study:
    if key not in CATALOGUE:
        raise InputError(
            f"There is no study named {quoted(key)}.{did_you_mean(key, CATALOGUE)} "
            f"The studies are {', '.join(CATALOGUE)}."
        )
    study: Study = import_module(f"{__name__}.{key}").STUDY
    return study
