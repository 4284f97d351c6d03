"""Makes a design from a route table, a list of pipes between nodes, or lines on a map."""

from checker.importing.source import Settings, Source

__all__ = ["Settings", "import_design"]


def import_design(path: str, settings: Settings) -> tuple[str, list[str]]:
    """The design's text and what the user should know about it. Raises `InputError`, naming the rows."""
    from checker.importing import geojson, network, route_table, tables, writing
    from checker.reading.files import read_bytes, refuse_oversize

    data = read_bytes(path)
    refuse_oversize(len(data), path)
    source = Source(path, settings)
    if geojson.is_geojson(path, data):
        drafts = network.pipelines_from(geojson.links(data, source), source)
    else:
        rows = tables.read_rows(data, source)
        drafts = (
            route_table.pipelines_from(rows, source)
            if route_table.is_route_table(rows, source)
            else network.pipelines_from(network.listed_links(rows, source), source)
        )
    return writing.design_text(drafts, source), source.notes
