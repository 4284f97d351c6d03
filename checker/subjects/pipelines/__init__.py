"""Pipelines, their elements, and the manual's runs, legs and arms."""

from checker.subjects.pipelines.listing import subjects

__all__ = ["subjects"]
