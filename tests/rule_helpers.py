"""A rule of a test's own, run on the straights of the L bend: S1 is 50 m long, S2 6 m, both under 0.7 m."""

import yaml

from tests.helpers import L_BEND, checked, result

# A condition that lacks data, and one whose table has no row for DN 100.
LACKING = "wind_speed > 1 m/s"
OUTSIDE = "cover >= small(dn)"
SMALL = {"by": {"dn": "number"}, "gives": {"cover": "m"}, "rows": [[50, 0.5]]}


def with_rules(folder, *rules, **keys):
    """The options that run just these rules. The first is called `mine`."""
    listed = [{"id": f"mine{index or ''}", "for": "straight", **rule} for index, rule in enumerate(rules)]
    content = {"rule_format": 1, "tables": {"small": SMALL}, "rules": listed, **keys}
    (path := folder / "mine.yaml").write_text(yaml.safe_dump(content, sort_keys=False), encoding="utf-8")
    return {"rules": [path], "select": ["mine*"]}


def judged(folder, check, text=L_BEND, **keys):
    """The result of this rule on S1."""
    return result(checked(text, **with_rules(folder, {"check": check, **keys})), "mine", "main/S1")
