"""Which column holds the names, which the weights, and which are machines."""

import re
from dataclasses import dataclass
from typing import Any

from flowshop import text
from flowshop.files.grid import Grid
from flowshop.files.headings import Name, meaning, mixes_units, words_of
from flowshop.files.layout import CORNERS, SAMPLE, counts_up
from flowshop.files.numbers import is_number
from flowshop.files.options import MIXED_UNITS, Doubt, Options
from flowshop.model.errors import ShopError

JOB_SHOP = "This is a job shop, not a flow shop: here every job must take the same route."
NO_MACHINES = ("job", "weight", "priority", "total", "route", "other")
MEASURE = re.compile(r"[\d.,]+ ?[^\W\d]*\.?|\d+:\d\d(:\d\d)?")  # such as 5 min or 0:30


@dataclass
class Columns:
    """The columns of a table with a row per job. `heads` is empty if it has no headings."""

    heads: list[Any]
    body: Grid
    options: Options
    notes: list[str]

    def __post_init__(self) -> None:
        self.all = range(self.body.cells.shape[1])
        self.kinds = list(map(meaning, self.heads)) or [""] * len(self.all)
        self.wordy = [not any(map(is_number, self.body.cells[:SAMPLE, j])) for j in self.all]

    def label(self, j: int) -> str:
        if self.heads and self.heads[j] != "":
            return f"{self.body.column_word} {text.shorten(str(self.heads[j]), 40)}"
        return self.body.column_name(j)

    def headed(self, wanted: object) -> int:
        heads = [str(head) for head in self.heads]
        for plain in (str, lambda head: str(head).strip().casefold()):
            if plain(wanted) in (known := list(map(plain, heads))):
                return known.index(plain(wanted))
        raise ShopError(f"Nothing is headed {wanted!r}. The headings are: {text.listing(heads)}.")

    def names(self) -> int | None:
        given, first = self.options.names, self.body.cells[:SAMPLE, 0]
        if given is not None:
            return self.headed(given) if isinstance(given, str) else 0 if given else None
        headed = [
            j for j in self.all if self.kinds[j] == "job" or (j == 0 and self.kinds[j] in CORNERS)
        ]
        if not headed and self.heads and self.heads[0] == "":
            headed = [0]
        worded = [j for j in self.all if self.wordy[j] and self.kinds[j] not in NO_MACHINES]
        if self.kinds[0] in ("", "process") and 2 * sum(map(is_number, first)) <= len(first):
            worded.insert(0, 0)
        for j in [j for j in headed if self.wordy[j]] + headed + [j for j in worded if j < 2]:
            if self.kinds[j] != "a machine" and not MEASURE.fullmatch(self._word_in(j, headed)):
                return j
        if self.kinds[0] == "" and counts_up(first) and self.options.machines is None:
            raise ShopError(
                f"The numbers in {self.label(0)} count up, so they may be job numbers or times. "
                "Head them 'job' or 'M1', or pass names=True or names=False."
            )
        return None

    def _word_in(self, j: int, trusted: list[int]) -> str:
        return "" if j in trusted else str(self.body.cells[0, j])

    def weights(self) -> int | None:
        if self.options.weights is not None:
            return None if self.options.weights is False else self.headed(self.options.weights)
        free = set(self.all) - set(map(self.headed, self.options.machines or []))
        found = [j for j in sorted(free) if self.kinds[j] == "weight"]
        found = found or [j for j in free if self.kinds[j] == "priority" and not self.wordy[j]]
        if len(found) > 1:
            choices = text.listing([str(self.heads[j]) for j in found])
            raise ShopError(f"Any of {choices} may hold the weights. Choose one with weights=.")
        if found and (self.kinds[found[0]] == "priority" or "kg" in self.heads[found[0]].lower()):
            guess = f"Took {self.label(found[0])} as weights: the larger, the more urgent."
            self.notes.append(Doubt(f"{guess} If it is not, pass weights=False."))
        return found[0] if found else None

    def machines(self, taken: set[int | None]) -> list[int]:
        self._refuse_routes()
        if self.options.machines is not None:
            found = [self.headed(name) for name in self.options.machines]
        else:
            found = [j for j in self.all if j not in taken and self._may_be_machine(j)]
            self._refuse_strangers(found)
            self._doubt_order(found)
        for j in sorted(set(self.all) - taken - set(found)):
            if self.options.machines is not None or self.kinds[j] == "total":
                self.notes.append(f"Left out {self.label(j)}.")
            else:
                self.leave_out(j, "which does not look like a machine")
        self.notes += [MIXED_UNITS] * mixes_units(self.heads[j] for j in found if self.heads)
        if not found:
            raise ShopError("No column holds processing times. Name the machines with machines=.")
        return found

    def leave_out(self, j: int, reason: str) -> None:
        advice = "If it is one, list all the machines in machines=."
        if "weight" not in self.kinds and self.options.weights is None and not self.wordy[j]:
            advice += " If it holds the weights, name it in weights=."
        self.notes.append(Doubt(f"Left out {self.label(j)}, {reason}. {advice}"))

    def _may_be_machine(self, j: int) -> bool:
        if self.kinds[j] in NO_MACHINES:
            return False
        if not self.wordy[j] or self.kinds[j] in ("a machine", "process"):
            return True
        # Words are remarks. Empty cells and measures are faulty times, to be reported as such.
        cells = [str(cell) for cell in self.body.cells[:SAMPLE, j] if cell != ""]
        return not cells or len(self.body.rows) == 1 or any(map(MEASURE.fullmatch, cells))

    def _refuse_strangers(self, found: list[int]) -> None:
        """Beside M1 and M2, a column of another name may well be something else."""
        strangers = [
            j
            for j in found
            if self.kinds[j] == "" and self.heads and type(self.heads[j]) is not Name
        ]
        strangers = [j for j in strangers if self.heads[j] != "" and not self.wordy[j]]
        if strangers and sum(self.kinds[j] == "a machine" for j in found) > len(strangers):
            raise ShopError(
                f"Is {self.label(strangers[0])} a machine? The others are numbered, and it is not. "
                "Number it too or delete it, or settle it with machines=[…] or weights=."
            )

    def _doubt_order(self, found: list[int]) -> None:
        numbered = [words_of(self.heads[j])[-1] for j in found if self.kinds[j] == "a machine"]
        numbers = [int(word) for word in numbered if word.isdecimal()]
        if numbers != sorted(numbers):
            guess = "Jobs visit the machines in the order given, not in the order of their numbers."
            self.notes.append(Doubt(f"{guess} For another order, pass machines=."))

    def _refuse_routes(self) -> None:
        for j in self.all:
            if self.kinds[j] == "route" and len(set(self.body.cells[:, j]) - {""}) > 1:
                raise ShopError(f"The jobs differ in {self.label(j)}. {JOB_SHOP}")
        paired = sum(
            bool(re.match(r"(?i)(time|duration)\W*\d*$", str(head))) for head in self.heads
        )
        if "machine" in self.kinds[1:] or (
            paired > 1 and {"machine", "a machine"} & set(self.kinds)
        ):
            raise ShopError(
                "This table names a machine for each operation, as job shop files do. "
                "For a flow shop, give a row per job and a column of times per machine."
            )
