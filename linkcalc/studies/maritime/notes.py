"""What a reader must know beside the maritime results: stand-ins, and inputs outside the method's range."""

from collections.abc import Iterator

from linkcalc.frame.result import Note
from linkcalc.propagation.sea_fading import TIMING_PERCENT_RANGE
from linkcalc.studies.maritime.case import Case, is_within
from linkcalc.studies.maritime.figure_curves import bandwidth_curves, diffuse_curves
from linkcalc.studies.maritime.inputs import DEFAULT_BANDWIDTH_HZ
from linkcalc.studies.maritime.multipath import STAND_IN_SPREAD_DB

VALID_FREQ_GHZ = (0.8, 8.0)
VALID_ELEVATION_DEG = (5.0, 20.0)
#: The bandwidths that the printed intervals, 40 to 5 s at 99 %, imply.
PRINTED_BANDWIDTH_HZ = (0.65, 5.2)
_STAND_IN_FREQ_GHZ = (1.0, 2.0)
_MAIN_LOBE_LIMIT_DB = -10.0


def notes_on(case: Case) -> list[Note]:
    return [
        *_missing_figures(case),
        *(Note(text, "caution") for text in _cautions(case)),
        *_table_cautions(case),
        *(Note(text) for text in _remarks(case)),
    ]


def _missing_figures(case: Case) -> Iterator[Note]:
    """One note for both of the Recommendation's graphs, while either is not the user's own."""
    inputs, sentences = case.inputs, []
    if case.depth_spread_db is not None:
        least_db, greatest_db = case.depth_spread_db
        made_for = "" if is_within(inputs.freq_ghz, _STAND_IN_FREQ_GHZ) else " made for 1 to 2 GHz"
        sentences.append(
            f"The diffuse coefficient is a stand-in{made_for}: "
            f"±{STAND_IN_SPREAD_DB:g} dB gives fades of {least_db:z.1f} to {greatest_db:z.1f} dB."
        )
    if inputs.bandwidth_file is None and inputs.fading_bandwidth_hz == DEFAULT_BANDWIDTH_HZ:
        slowest, fastest = (DEFAULT_BANDWIDTH_HZ / bandwidth_hz for bandwidth_hz in PRINTED_BANDWIDTH_HZ)
        sentences.append(
            f"The fading bandwidth is assumed: fades may last {fastest:.1f} to {slowest:.1f} times as long."
        )
    if sentences:
        yield Note(" ".join(sentences), "stand-in")


def _cautions(case: Case) -> Iterator[str]:
    inputs, outside = case.inputs, []
    if not is_within(inputs.freq_ghz, VALID_FREQ_GHZ):
        outside.append(f"{inputs.freq_ghz:g} GHz is outside its 0.8 to 8 GHz")
    if not is_within(case.elevation_deg, VALID_ELEVATION_DEG):
        outside.append(f"an elevation of {case.elevation_deg:.4g}° is outside its 5° to 20°")
    if outside:
        yield f"The method does not hold here: {', and '.join(outside)}."
    if case.multipath.gain_db < _MAIN_LOBE_LIMIT_DB:
        yield "The sea is over 10 dB down the main lobe. Side lobes, which eq. 1 leaves out, may add fading."
    if breaches := _approximation_breaches(case):
        yield f"P.680's c/(i+n) may be over 1 dB out with {', '.join(breaches)}. Use the exact one."


def _table_cautions(case: Case) -> Iterator[Note]:
    freq_ghz = case.inputs.freq_ghz
    for curves in filter(None, (diffuse_curves(case.inputs), bandwidth_curves(case.inputs))):
        yield from curves.table.cautions
        if not curves.covers(case.elevation_deg, freq_ghz):
            where = f"{case.elevation_deg:.4g}° at {freq_ghz:g} GHz"
            yield Note(f"{curves.name} does not reach {where}: its nearest value is used.", "caution")
        if any(curves.name in getattr(kind, "examples", ()) for kind in case.inputs.kinds().values()):
            yield Note(f"{curves.name} is made up: its values are not P.680's.", "stand-in")


def _approximation_breaches(case: Case) -> list[str]:
    link = case.link
    breached_by_limit = {  # eq. 11
        "noise over −5 dB": link.noise_db > -5,
        "multipath over −5 dB": link.multipath_db > -5,
        "interference over −10 dB": link.interference_db > -10,
        "a direct share under 0.5": link.interferer_direct_share < 0.5,
    }
    return [limit for limit, breached in breached_by_limit.items() if breached]


def _remarks(case: Case) -> Iterator[str]:
    yield "The method is for circular polarisation and waves 1 to 3 m high."
    if not is_within(case.inputs.time_percent, TIMING_PERCENT_RANGE):
        yield "P.680 gives the duration of fades and the time between them only from 70 to 99.9 %."
    if case.ci_db is None:
        yield "P.680's c/i and c/(i+n) hold only at percentages where the wanted signal is in a fade."
    if case.karasawa_depth_db is None:
        yield "Karasawa and Shiokawa's form is given only from 1 to 2 GHz."
    if case.depth_spread_db is None:
        yield "A spread of the fade depth is given only with the stand-in for the diffuse coefficient."
