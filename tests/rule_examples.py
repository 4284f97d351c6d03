"""The examples of the built-in rules, each checked once for all the tests that read its results."""

from checker.examples import ExampleRunner, design_path, design_text, examples_of

RUNNER = ExampleRunner()
_RESULTS = {}


def results_of(example):
    """Those of the example's own rule."""
    key = (example.rule.id, example.expected, example.number)
    if key not in _RESULTS:
        file = RUNNER.session.check_bytes(design_text(example).encode(), design_path(example))
        _RESULTS[key] = [
            found for found in file.findings + file.extras.passes() if found.rule == example.rule.id
        ]
    return _RESULTS[key]


def results_in(pack):
    return [found for rule in pack.rules for example in examples_of(rule) for found in results_of(example)]
