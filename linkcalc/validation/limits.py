"""What the product does not do, or does with a stand-in."""

KNOWN_LIMITS = {
    "Propagation revisions": "tbd",
}
