"""What a table's rows of data have in common, which titles, headers and footers lack."""

from collections import Counter
from dataclasses import dataclass

from linkcalc.tables.cells import is_value


@dataclass(frozen=True)
class RowPattern:
    """The places of the cells that hold values, the first filled place, and how far the cells reach."""

    value_places: tuple[int, ...]
    lead: int
    width: int

    def values_in(self, row: list[str]) -> list[int]:
        return [place for place in self.value_places if place < len(row) and is_value(row[place])]

    def fits(self, row: list[str]) -> bool:
        found = self.values_in(row)
        return 2 * len(found) > len(self.value_places) and found[0] == self.value_places[0]


def find_pattern(rows: list[list[str]]) -> RowPattern:
    """The commonest among filled rows; more values, and then later rows, count for more."""
    places = [tuple(place for place, cell in enumerate(row) if is_value(cell)) for row in rows]
    votes = Counter(reversed(places))
    usual = max(votes, key=lambda each: votes[each] * len(each) ** 2)
    alike = [row for row, each in zip(rows, places, strict=True) if each == usual]
    lead = min(next(place for place, cell in enumerate(row) if cell) for row in alike)
    return RowPattern(usual, lead, Counter(map(len, reversed(alike))).most_common(1)[0][0])
