"""Input errors: what is wrong with a file or an argument, and where."""

from collections.abc import Iterable
from typing import NamedTuple

from checker.language import tr

OUT_OF_MEMORY = tr("There is not enough memory. Allow the checker more, or split the file.")


class Place(NamedTuple):
    """A stretch of a file. Lines and columns count from 1; the end column is exclusive."""

    line: int = 1
    column: int = 1
    end_line: int = 1
    end_column: int = 2


class Problem(NamedTuple):
    """One input error. `path` is empty where an argument is at fault."""

    message: str
    path: str = ""
    place: Place = Place()
    source_line: str = ""

    @property
    def line(self) -> int:
        return self.place.line

    @property
    def column(self) -> int:
        return self.place.column


class InputError(Exception):
    """Every problem found in one input, in the order of the file."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = sorted(dict.fromkeys(problems), key=lambda problem: (problem.path, problem.place))
        super().__init__("\n".join(problem.message for problem in self.problems))
        for problem in self.problems[:1]:
            # Only a traceback shows this, as in a developer's tool.
            self.add_note(f"The first is at {problem.path}:{problem.line}.")


def suggestion(word: str, known: Iterable[str], likeness: float = 0.6) -> str:
    """Return the sentence to append for a misspelt word; empty if no known word is near."""
    from difflib import get_close_matches

    by_lower_case = {candidate.lower(): candidate for candidate in known}
    close = get_close_matches(word[:100].lower(), by_lower_case, n=1, cutoff=likeness)
    return tr(" Did you mean `{by_lower_case}`?", by_lower_case=by_lower_case[close[0]]) if close else ""


def choices_hint(word: str, known: Iterable[str]) -> str:
    """Return the sentence that names the nearest known word, or else all of them."""
    words = list(known)
    return suggestion(word, words) or tr(" Choose from: {words}.", words=", ".join(words))


def quoted(text: object) -> str:
    """A user's text for a message, cut to a readable length."""
    shown = " ".join(str(text).split())
    return f"`{shown if len(shown) <= 60 else shown[:57] + '...'}`"
