"""Rebuilds coarse.npz and fine.npz: python convert.py FOLDER, the unpacked npm package world-atlas."""

import json
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

GAP = np.iinfo(np.int16).min


def arc_numbers(nested: Any) -> Iterator[int]:
    if isinstance(nested, int):
        yield max(nested, ~nested)  # TopoJSON writes a reversed arc as its complement
    else:
        for item in nested:
            yield from arc_numbers(item)


def pieces(points_deg: np.ndarray) -> Iterator[np.ndarray]:
    """An arc, cut where it jumps the date line, without the edges that only close a polygon on the map."""
    points_deg = points_deg[points_deg[:, 1] > -89]
    lon_deg = points_deg[:, 0]
    on_edge = np.abs(lon_deg) > 179.99
    cuts = (np.abs(np.diff(lon_deg)) > 180) | (on_edge[1:] & on_edge[:-1])
    parts = np.split(points_deg, np.flatnonzero(cuts) + 1)
    for index, cut in enumerate(np.flatnonzero(cuts)):
        # A vertex on the date line may be written with either sign: give it to its neighbour's side too.
        if on_edge[cut] and not on_edge[cut + 1]:
            parts[index + 1] = np.vstack([points_deg[cut] * [-1, 1], parts[index + 1]])
        elif on_edge[cut + 1] and not on_edge[cut]:
            parts[index] = np.vstack([parts[index], points_deg[cut + 1] * [-1, 1]])
    yield from (part for part in parts if len(part) > 1)


def convert(source: Path, target: Path) -> None:
    topology = json.loads(source.read_text(encoding="utf-8"))
    scale, offset = topology["transform"]["scale"], topology["transform"]["translate"]
    countries = topology["objects"]["countries"]["geometries"]
    uses = Counter(number for country in countries for number in set(arc_numbers(country.get("arcs", []))))
    lines: dict[str, Any] = {"coastlines": [], "borders": []}
    for number, country_count in sorted(uses.items()):
        for piece in pieces(np.cumsum(topology["arcs"][number], axis=0) * scale + offset):
            lines["borders" if country_count > 1 else "coastlines"] += [np.round(piece * 100), [GAP, GAP]]
    arrays: dict[str, Any] = {name: np.vstack(parts).T.astype(np.int16, "C") for name, parts in lines.items()}
    np.savez_compressed(target, **arrays)


if __name__ == "__main__":
    for name, resolution in {"coarse": "110m", "fine": "50m"}.items():
        convert(Path(sys.argv[1]) / f"countries-{resolution}.json", Path(__file__).with_name(f"{name}.npz"))
