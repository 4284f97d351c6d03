"""Input errors that span a route or the network: ids, ends, impossible pipes and the tree of branches.

They are found in the YAML itself, so they are reported along with any invalid value.
"""

from collections import Counter
from collections.abc import Iterator

from checker.design.kinds import ENDS
from checker.design.pipe import Pipe, impossibility
from checker.design.route import ELEMENT_TYPES, LOOP_PARTS
from checker.design.scalars import Choice
from checker.design.validation import duplicate_ids, entries, listed_ids, text_at
from checker.language import tr
from checker.problems import Problem, quoted, suggestion
from checker.reading import Document, KeyPath, Mapping

_PLACEMENTS = Choice("buried", "channel", "above_ground")
_FEEDING = {"tee": "branch", "transition": "into"}
_MOST_SUGGESTIONS = 5000


def _choice(choices: Choice, mapping: Mapping, key: str) -> str | None:
    try:
        return choices.read(text_at(mapping, key) or "")
    except ValueError:
        return None


def unknown_reference(document: Document, path: KeyPath, name: str, known: set[str], what: str) -> Problem:
    hint = suggestion(name, sorted(known)) if len(known) < _MOST_SUGGESTIONS else ""
    key = next(step for step in reversed(path) if isinstance(step, str))
    return document.problem(
        tr("`{key}`: there is no {what} {name}.{hint}", key=key, what=what, name=quoted(name), hint=hint),
        path,
    )


def element_ids(route: list[tuple[int, Mapping]]) -> Iterator[tuple[int, str | None, str]]:
    """Index, type and id of each element."""
    counts: Counter[str | None] = Counter()
    for index, element in route:
        kind = _choice(ELEMENT_TYPES.tag, element, "type")
        counts[kind] += 1
        yield index, kind, text_at(element, "id") or f"{kind}-{counts[kind]}"


def network_problems(root: Mapping, document: Document, systems: Choice) -> list[Problem]:
    pipelines = entries(root["pipelines"])
    routes = {index: list(element_ids(entries(pipeline.get("route")))) for index, pipeline in pipelines}
    feeders, problems = _feeders(pipelines, routes, document)
    # The pipeline that a misspelt `branch` means is a branch too.
    has_stray_tee = bool(problems)
    problems += _cycles(feeders, document)
    seasons = {name for name, _ in listed_ids(root.get("seasons"), ())}
    problems += _ring_problems(pipelines, routes, document)
    for index, pipeline in pipelines:
        path: KeyPath = ("pipelines", index)
        system = _choice(systems, pipeline, "system")
        placement = _choice(_PLACEMENTS, pipeline, "placement") or (
            "above_ground" if system == "spiro" else "buried"
        )
        problems += _repeated_tee(pipeline, routes[index], feeders, document, path)
        problems += _id_problems(pipeline, routes[index], document, path)
        problems += _end_problems(
            pipeline,
            routes[index],
            placement,
            has_stray_tee or text_at(pipeline, "id") in feeders,
            document,
            path,
        )
        if system:
            problems += _pipe_problems(pipeline, routes[index], system, placement == "buried", document, path)
        if (season := text_at(pipeline, "season")) and season not in seasons:
            problems.append(unknown_reference(document, (*path, "season"), season, seasons, tr("season")))
    return problems


Route = list[tuple[int, str | None, str]]


def _ring_problems(
    pipelines: list[tuple[int, Mapping]], routes: dict[int, Route], document: Document
) -> Iterator[Problem]:
    joints = [
        (index, joint) for index, pipeline in pipelines if (joint := text_at(pipeline, "closes_ring_at"))
    ]
    lines = pipelines if joints else []
    known = {f"{text_at(line, 'id')}/{name}" for index, line in lines for _, _, name in routes[index]}
    for index, joint in joints:
        if joint not in known:
            yield unknown_reference(
                document, ("pipelines", index, "closes_ring_at"), joint, known, tr("element")
            )


def _repeated_tee(
    pipeline: Mapping,
    route: Route,
    feeders: dict[str, tuple[str, KeyPath]],
    document: Document,
    path: KeyPath,
) -> Iterator[Problem]:
    """In place of the missing `branch` of a tee that starts a route."""
    if route and route[0][:2] == (0, "tee") and "branch" not in pipeline["route"][0]:
        message = tr("`branch` is missing. Give the id of the pipeline that the tee feeds.")
        if feeder := feeders.get(text_at(pipeline, "id") or ""):
            line = document.locate_use(feeder[1]).line
            message = tr(
                "This repeats the tee on line {line}, where the branch starts anyway. Remove this one.",
                line=line,
            )
        yield document.problem(message, (*path, "route", 0))


def _id_problems(pipeline: Mapping, route: Route, document: Document, path: KeyPath) -> list[Problem]:
    problems = []
    route = route + [
        (index, None, f"{name}-{part}")
        for index, kind, name in route
        if kind == "u_loop"
        for part in LOOP_PARTS
    ]
    if len({name for _, _, name in route}) < len(route):
        problems += duplicate_ids(document, [(name, (*path, "route", index)) for index, _, name in route])
    for index, _, _ in route:
        if neighbours := entries(pipeline["route"][index].get("neighbours")):
            place = (*path, "route", index, "neighbours")
            names = [(text_at(item, "id") or f"neighbour-{n + 1}", (*place, n)) for n, item in neighbours]
            problems += duplicate_ids(document, names)
    return problems


def _end_problems(
    pipeline: Mapping, route: Route, placement: str, is_branch: bool, document: Document, path: KeyPath
) -> Iterator[Problem]:
    nodes = pipeline.get("route")
    if not isinstance(nodes, list) or len(route) < len(nodes) or any(kind is None for _, kind, _ in route):
        return
    straights = [index for index, kind, _ in route if kind == "straight"]
    if not straights:
        yield document.problem(tr("`route` needs at least one straight."), (*path, "route"), at_key=True)
        return
    for index, kind, _ in route[:-1]:
        if kind == "transition":
            message = tr("`route`: a transition ends it. Move what follows into the pipeline that it names.")
            yield document.problem(message, (*path, "route", index))
    is_joined = route[-1][1] in ("tee", "transition") or bool(pipeline.get("closes_ring_at"))
    for word, end, straight in (("starts", 0, straights[0]), ("ends", len(route) - 1, straights[-1])):
        buried = (_choice(_PLACEMENTS, nodes[straight], "placement") or placement) == "buried"
        if buried and route[end][1] not in ENDS and not (is_branch if word == "starts" else is_joined):
            message = (
                tr(
                    "`route`: a buried route starts with an anchor, wall_entry or open_end. A branch needs "
                    "none, but no tee feeds this pipeline."
                )
                if word == "starts"
                else tr("`route`: a buried route ends with an anchor, wall_entry or open_end, or in a tee.")
            )
            yield document.problem(message, (*path, "route", end))


def _pipe_problems(
    pipeline: Mapping, route: Route, system: str, buried: bool, document: Document, path: KeyPath
) -> Iterator[Problem]:
    holders = [(pipeline, path)]
    holders += [(pipeline["route"][i], (*path, "route", i)) for i, kind, _ in route if kind == "reducer"]
    previous = None
    for holder, place in holders:
        for key in (key for key in ("pipe", "return_pipe") if key in holder):
            try:
                pipe = Pipe.model_validate(holder[key])
            except ValueError:
                continue
            pipe = pipe.after(previous) if previous else pipe
            previous = pipe if key == "pipe" else previous
            if fault := impossibility(pipe, system, buried):
                yield document.problem(f"`{key}.{fault[0]}`: " + fault[1], (*place, key, fault[0]))


def _feeders(
    pipelines: list[tuple[int, Mapping]], routes: dict[int, Route], document: Document
) -> tuple[dict[str, tuple[str, KeyPath]], list[Problem]]:
    """For each branch: the pipeline that feeds it, and the tee's `branch` key."""
    names = {text_at(pipeline, "id") or "" for _, pipeline in pipelines}
    feeders: dict[str, tuple[str, KeyPath]] = {}
    problems = []
    for index, pipeline in pipelines:
        for position, kind, _ in routes[index]:
            key = _FEEDING.get(kind or "")
            if not key or not (branch := text_at(pipeline["route"][position], key)):
                continue
            path = ("pipelines", index, "route", position, key)
            if branch not in names:
                problems.append(unknown_reference(document, path, branch, names, tr("pipeline")))
            elif branch in feeders:
                line = document.locate_use(feeders[branch][1]).line
                message = tr(
                    "`{key}`: {branch} is fed twice; the tee on line {line} already feeds it.",
                    key=key,
                    branch=quoted(branch),
                    line=line,
                )
                problems.append(document.problem(message, path))
            else:
                feeders[branch] = (text_at(pipeline, "id") or "", path)
    return feeders, problems


def _cycles(feeders: dict[str, tuple[str, KeyPath]], document: Document) -> Iterator[Problem]:
    visited_from: dict[str, str] = {}
    for start in feeders:
        name, trail = start, []
        while name in feeders and name not in visited_from:
            visited_from[name] = start
            trail.append(name)
            name = feeders[name][0]
        if visited_from.get(name) == start and name in trail:
            cycle = trail[trail.index(name) :]
            chain = " → ".join([name, *reversed(cycle)][:10])
            fix = tr("A network must be a tree; name a ring's joint in `closes_ring_at`.")
            message = tr("`branch`: the branches form a cycle ({chain}). {fix}", chain=chain, fix=fix)
            yield document.problem(message, feeders[name][1])
