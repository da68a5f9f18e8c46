"""What the product does not do, or does with a stand-in."""

KNOWN_LIMITS = {
    "Propagation revisions": (
        "The models are those of itur 0.4.0: P.618-13 with P.676-12, P.837-7 and P.840-7, and P.530-17. "
        "P.618-14 is in force. On ITU's 48 examples its total attenuation is 0.17 to 1.45 dB lower than ours."
    ),
    "Rare and common fades": (
        "P.618's rain model holds from 0.001 to 5 % of a year, and from 5° of elevation. A result beyond "
        "those percentages is given as a bound."
    ),
    "P.680's Figures 2 and 4": (
        "We do not have these two graphs. A stand-in from P.682 gives the diffuse coefficient, and the "
        "fading bandwidth is an input. Type or load the values from your own copy to replace them."
    ),
    "Edition of the epfd limits": (
        "Article 22 and Resolution 76 were checked against the Radio Regulations as amended in 2007. The "
        "downlink tables also agree with a transcription of the 2024 edition. Load a mask for any other."
    ),
    "HEO verdicts": (
        "They rest on S.1673's worst case, and are not the Bureau's examination under S.1503. That worst "
        "case leaves out back lobes unless you turn them on. S.465 stands in for Table 22-1E's pattern."
    ),
    "Antenna patterns": (
        "The reference patterns follow public implementations, and were not checked against the "
        "Recommendations' own texts."
    ),
    "Fixed-service simulation": (
        "Circular orbits, flat fading and a pfd mask, with no diversity or power control. G.826's ESR "
        "objectives above 5 Mbit/s were not checked against its text."
    ),
    "Made-up examples": "The example files and the default FSS equipment table are made up.",
}
