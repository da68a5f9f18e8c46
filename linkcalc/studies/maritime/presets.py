"""Typical ship terminals."""

from linkcalc.frame.study import Preset

PRESETS = (
    Preset(
        "omni",
        "Near-omnidirectional, L band",
        {"antenna_gain_dbi": 2, "fade_margin_db": 12},
        "A 2 dBi antenna for messaging, which takes in the sea's reflection at full strength.",
    ),
    Preset("l_band_12", "12 dBi, L band", {}, "A small steered array or helix at 1.5 GHz."),
    Preset(
        "l_band_15",
        "15 dBi, L band",
        {"antenna_gain_dbi": 15, "fade_margin_db": 8},
        "A short-backfire antenna or a dish of about 0.45 m at 1.5 GHz.",
    ),
    Preset(
        "l_band_21",
        "21 dBi, L band",
        {"antenna_gain_dbi": 21, "fade_margin_db": 4},
        "A stabilised dish of about 0.9 m at 1.5 GHz.",
    ),
    Preset(
        "c_band",
        "C band, 23 dBi at 5°",
        {"freq_ghz": 4, "antenna_gain_dbi": 23, "elevation_deg": 5, "fade_margin_db": 4},
        "A dish of about 0.4 m at 4 GHz, at the edge of coverage. Larger dishes hardly see the sea.",
    ),
    Preset(
        "barents_sea",
        "Barents Sea, from position",
        {"elevation_from": "position"},
        "The 12 dBi terminal off the North Cape, with its elevation worked out from the satellite's slot.",
    ),
)
