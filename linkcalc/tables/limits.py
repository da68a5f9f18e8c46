"""How large a table may be. The size of the file itself is limited where it is loaded."""

MAX_ROWS = 5_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 30_000_000
MAX_LINE_CHARS = 100_000
MAX_WORKBOOK_CELLS = 8_000_000
MAX_WORKBOOK_UNPACKED_MB = 300
MAX_SHEETS = 200
MAX_SITES = 200_000
#: Past any real value, and short of overflow in sums and products. Instruments write 9.9e37 for an overload.
MAX_MAGNITUDE = 1e30


class TableError(ValueError):
    """What is wrong with a file, worded to follow its name. `option` is the option that could answer it."""

    def __init__(self, problem: str, option: str = "") -> None:
        super().__init__(problem)
        self.option = option


def spaced(count: int) -> str:
    return f"{count:,}".replace(",", " ")


def check_limit(count: int, limit: int, things: str, advice: str = "") -> None:
    if count > limit:
        raise TableError(f"has more than the limit of {spaced(limit)} {things}. {advice}".strip())
