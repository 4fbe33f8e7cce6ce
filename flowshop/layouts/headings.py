"""What a heading or a row label means. The words are in headings.toml."""

import re
import tomllib
import unicodedata
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib.resources import files

CORNERS = ("job", "machine", "corner")  # what may head the names


class Name(str):
    """A name to be taken as typed, whatever it resembles. A leading apostrophe marks one."""


@cache
def vocabulary() -> dict[str, frozenset[str]]:
    data = files("flowshop.layouts").joinpath("headings.toml").read_text(encoding="utf-8")
    return {kind: frozenset(words_of(words)) for kind, words in tomllib.loads(data).items()}


def words_of(label: str) -> list[str]:
    """Lower-case words and numbers, without accents: "DueDate_2" gives due, date, 2."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", label)
    letters = unicodedata.normalize("NFKD", spaced.casefold())
    return re.findall(r"[^\W\d_]+|\d+|[#∑]", re.sub("[\u0300-\u036f]", "", letters))


def meaning(label: object) -> str:
    """One of the kinds in headings.toml; "a job" or "a machine" for J1 or M1; or "" if unknown."""
    return _meaning(label[:200]) if type(label) is str else ""


def _resembles_weight(word: str) -> bool:
    """As in "urgent weight", or the slip "wieght"; but not "height" or "weighing"."""
    known = vocabulary()
    if len(word) < 4 or word.removesuffix("ing") in known["process"]:
        return False
    alike = [other for other in known["weight"] if other[0] == word[0]]
    return word in alike or (len(word) > 4 and bool(get_close_matches(word, alike, cutoff=0.83)))


def misplaced(jobs: list[str], machines: list[str], weighted: bool) -> list[tuple[str, str]]:
    """Names that read as other labels: a machine Weight; a job Weight, Machine 1 or Due date."""
    known, kinds = vocabulary(), list(map(meaning, jobs))
    turned = kinds.count("process") > max(1, len(jobs) / 2) and not any(map(meaning, machines))
    all_machines = all(re.fullmatch(r"[mM] ?\d+", name) for name in jobs)

    def is_label(name: str, kind: str) -> bool:
        if kind == "other":
            return set(words_of(name)) <= known["other"] | known["filler"]
        if kind == "a machine":
            return len(words_of(name)[-2]) > 1 or all_machines  # P1 may well be a product
        odd = ("weight", "priority", "machine", *["process"] * turned)
        return kind in odd and (len(name) > 1 or not weighted)  # W is a name beside the weights

    found = [(name, "job") for name, kind in zip(jobs, kinds, strict=True) if is_label(name, kind)]
    return found + [(name, "machine") for name in machines if meaning(name) == "weight"]


@lru_cache(maxsize=2**17)
def _meaning(label: str) -> str:
    if (alike := re.sub(r"[0-9]+", "0", label)) != label:  # J1 to J100000 are looked at once
        return _meaning(alike)
    known = vocabulary()
    words = words_of(re.sub(r"\(.*\)|\[.*\]", " ", label)) or words_of(label)
    core = set(words) - known["filler"]
    if re.fullmatch(r"(?i)unnamed: \d+", label):  # how pandas saves an empty heading
        return "job"
    is_numbered = words[1:] and (words[-1].isdigit() or len(words[-1]) == 1)
    if is_numbered and not core & known["other"]:
        if words[-2] in known["machine"] | {"m", "p", "t"} and words[-1] not in ("i", "j"):
            return "a machine"
        if words[-2] in known["job"] | {"j"} and words[-1].isdigit():
            return "a job"
    if core & known["total"]:
        return "total" if core <= known["total"] | known["job"] | known["machine"] else "other"
    for kind in ("weight", "priority", "route"):
        if core & known[kind] and core <= known[kind] | known["job"] | known["weight"]:
            return kind
    if any(map(_resembles_weight, core)):
        return "priority"
    if core & known["other"]:
        return "other"
    if core & known["machine"] and core <= known["machine"] | known["job"]:
        return "corner" if core & known["job"] else "machine"
    if core and core <= known["job"]:
        return "job"
    if (words and set(words) <= known["unit"]) or label in ("-", "–", "[-]", "(-)"):
        return "unit"
    stems = (word.removesuffix(end) for word in core for end in ("", "ing", "ting"))
    return "process" if known["process"].intersection(stems) else ""
