"""Drawings to import, made with ezdxf."""

import ezdxf
import yaml

from checker.importing import Settings, import_design


class Plan:
    def __init__(self, units=6):
        self.document = ezdxf.new(units=units)
        self.space = self.document.modelspace()

    def line(self, layer, *points):
        self.space.add_lwpolyline([(*point, 0)[:3] for point in points], "xyb", dxfattribs={"layer": layer})
        return self

    def block(self, name, at, layer="FITTINGS", **attributes):
        if name not in self.document.blocks:
            symbol = self.document.blocks.new(name)
            symbol.add_lwpolyline([(-0.5, -0.3), (0.5, 0.3), (0.5, -0.3), (-0.5, 0.3)], close=True)
            symbol.add_line((0, 0), (0, 0.8))
            symbol.add_circle((0, 1), 0.2)
        reference = self.space.add_blockref(name, at, dxfattribs={"layer": layer})
        for tag, text in attributes.items():
            reference.add_attrib(tag, text)
        return self

    def save(self, path):
        self.document.saveas(path)
        return str(path)

    def imported(self, folder, **settings):
        """Return the pipelines as they are written, and the notes."""
        settings = {"layers": ["HEAT*", "FITTING?"][: 1 + bool(self.space.query("INSERT"))]} | settings
        text, notes = import_design(self.save(folder / "plan.dxf"), Settings(roots=["0,0"], **settings))
        return yaml.safe_load(text)["pipelines"], " ".join(notes)


def metres(text):
    return round(float(str(text).split()[0]), 2)


def outline(pipeline):
    """Return the lengths of its straights, and the types of what lies between them."""
    return [metres(one["length"]) if one["type"] == "straight" else one["type"] for one in pipeline["route"]][
        "origin" in pipeline : -1
    ]
