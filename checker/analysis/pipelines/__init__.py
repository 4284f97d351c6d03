"""Pipelines, from the route as typed to runs, legs and arms."""

from checker.analysis.pipelines.layout import subjects

__all__ = ["subjects"]
