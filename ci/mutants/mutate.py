"""Lists every small mechanical change to the code that forms the discrete equations."""
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

SOURCES = [f"solver/{name}.c" for name in (
    "element/element", "element/quadrature", "integral/batch", "flow/constraint", "flow/flow",
    "flow/load", "flow/material", "flow/matrix", "flow/multiply", "flow/system",
    "transport/transport")]

# Formatted code has spaces around binary operators, which tells them from pointers and arrows.
OPERATORS = {" + ": [" - "], " - ": [" + "], " * ": [" / "], " / ": [" * "],
             " += ": [" -= ", " = "], " -= ": [" += "], " *= ": [" /= "], " /= ": [" *= "],
             " == ": [" != "], " != ": [" == "], " <= ": [" < "], " > ": [" < "],
             " && ": [" || "], " || ": [" && "], "= -": ["= "]}
INDICES = {"a": "b", "b": "a", "i": "0", "j": "i", "r": "c", "c": "0", "q": "0", "lane": "0",
           "network": "0"}
NUMBER = re.compile(r"(?<![\w.{])\d+(\.\d+)?(e-?\d+)?(?![\w.])")
INDEX = re.compile(r"(?<=[\[ ])(" + "|".join(INDICES) + r")(?=\]| \* count)")
STATEMENT = re.compile(r"(?m)(?:^ +|(?<=\) ))"
                       r"((?:[\w>.\[\] *+()-]+ [-+*/]= |(?:batch_)?add_\w+\()[^;]*);")
# Comments, strings, preprocessor lines, and the handling of memory and errors form no equations.
IGNORED = re.compile(r'/\*.*?\*/|"[^"\n]*"|^#[^\n]*|(?:ARENA_NEW|arena_array|batch_rows)\([^;]*;'
                     r"|if \((?:[^;{]*?error\)\)|!?status\)|[^;{]*failed\))\s*return[^;]*;"
                     r"|\[\d\](?:\[\d\])*(?= = \{|[;,)])", re.DOTALL | re.MULTILINE)


@dataclass(frozen=True)
class Mutant:
    path: str
    start: int
    end: int
    replacement: str

    def apply(self, text: str) -> str:
        return text[:self.start] + self.replacement + text[self.end:]

    def describe(self, text: str) -> str:
        line = text.count("\n", 0, self.start)
        before = " ".join(text[self.start:self.end].split())
        return (f"{self.path}:{line + 1}: `{before}` to `{self.replacement.strip()}` "
                f"in `{text.splitlines()[line].strip()}`")


def changes(code: str) -> Iterator[tuple[int, int, str]]:
    for operator, replacements in OPERATORS.items():
        for found in re.finditer(re.escape(operator), code):
            yield from ((found.start(), found.end(), new) for new in replacements)
    for found in NUMBER.finditer(code):
        text = found.group()
        yield found.start(), found.end(), str(int(text) + 1) if text.isdigit() else f"(2 * {text})"
    for found in INDEX.finditer(code):
        yield found.start(), found.end(), INDICES[found.group()]
    for found in STATEMENT.finditer(code):
        yield found.start(1), found.end(1), "(void)0"


def all_mutants(root: Path) -> list[Mutant]:
    mutants = []
    for path in SOURCES:
        code = IGNORED.sub(lambda found: "@" * len(found.group()), (root / path).read_text())
        mutants += [Mutant(path, *change) for change in sorted(changes(code))]
    return mutants
