"""The JSON Schemas of the files that the checker reads and writes."""

import json

KINDS = ("design", "rules", "config", "maker", "report")


def schema_text(kind: str) -> str:
    from pydantic import TypeAdapter

    from checker.design.json_schema import design_schema, model_schema
    from checker.design.maker import MakerFile
    from checker.engine.config import ConfigFile
    from checker.engine.rule_file import RuleFile
    from checker.reporting.json_shape import Report

    if kind == "report":
        schema = {"$schema": "https://json-schema.org/draft/2020-12/schema"} | TypeAdapter(
            Report
        ).json_schema()
    elif kind == "maker":
        schema = model_schema("Maker", MakerFile)
    elif kind == "design":
        schema = design_schema()
    else:
        schema = (
            model_schema("Rule file", RuleFile) if kind == "rules" else model_schema("Config", ConfigFile)
        )
    return json.dumps(schema, indent=1) + "\n"
