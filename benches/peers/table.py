"""Markdown tables, printed a row at a time since a row may take a while."""


class Table:
    def __init__(self, title: str, widths: dict[str, int]) -> None:
        self.widths = [max(len(heading), width) for heading, width in widths.items()]
        print(f"\n{title}\n")
        self.row(*widths)
        self.row(*("-" * width for width in self.widths))

    def row(self, *cells: str) -> None:
        padded = (cell.ljust(width) for cell, width in zip(cells, self.widths))
        print("|", " | ".join(padded), "|", flush=True)


def rounded(value: float) -> str:
    """Two figures, or the whole number if it has more."""
    return f"{value:,.0f}" if value >= 9.95 else f"{value:#.2g}"


def milliseconds(seconds: float) -> str:
    return f"{rounded(1e3 * seconds)} ms"


def megabytes(size: int) -> str:
    return f"{size / 1e6:.1f} MB" if size < 1e7 else f"{size / 1e6:,.0f} MB"
