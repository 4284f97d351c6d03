"""A comparison as one HTML file, with the changes marked on the plan."""

from checker.comparing.comparison import Comparison
from checker.reporting.diff import wording
from checker.reporting.diff.plan import plans_of
from checker.reporting.html.templating import filled


def render(comparison: Comparison) -> str:
    return filled("diff.html", comparison=comparison, diff=wording, plans_of=plans_of)
