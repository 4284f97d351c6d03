"""Holds one check against another: two revisions of a design, or a report and its design."""
