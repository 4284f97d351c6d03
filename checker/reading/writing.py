"""YAML text from a tree of texts, such that the reader gives the same tree back."""

import re
from typing import Any, ClassVar

import yaml


class _Dumper(yaml.SafeDumper):
    # The reader types nothing but the empty value, so only that needs quotes.
    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {}  # type: ignore[misc]

    def ignore_aliases(self, data: object) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)


_Dumper.add_implicit_resolver(
    "tag:yaml.org,2002:null", re.compile(r"^(?:~|null|Null|NULL|)$"), ["~", "n", "N", ""]
)
_Dumper.add_multi_representer(dict, _Dumper.represent_dict)
_Dumper.add_multi_representer(list, _Dumper.represent_list)


def with_extras(node: Any) -> Any:
    """Return a plain tree in which the `x-` keys are entries again."""
    if isinstance(node, dict):
        extras = {key: one.value for key, one in (getattr(node, "extras", None) or {}).items()}
        return {key: with_extras(value) for key, value in (dict(node) | extras).items()}
    return list(map(with_extras, node)) if isinstance(node, list) else node


def yaml_text(node: object, *, one_line: bool = False) -> str:
    """Return a tree as YAML text. The innermost mappings and lists stand in brackets; with `one_line`, all
    do."""
    text = yaml.dump(
        node,
        Dumper=_Dumper,
        default_flow_style=one_line or None,
        allow_unicode=True,
        sort_keys=False,
        width=2**30 if one_line else 76,
    )
    return text.removesuffix("...\n").rstrip("\n")
