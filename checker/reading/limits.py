"""Bounds on what is read, well above real use; docs/reference/design-files.md states them."""

MAX_FILE_BYTES = 32 * 2**20
MAX_NESTING = 50
MAX_VALUES = 4_000_000
MAX_ALIASED_VALUES = 1_000_000
MAX_PROBLEMS = 1000
# A week at one reading a second has 604,800 rows.
MAX_LOG_BYTES = 64 * 2**20
MAX_LOG_ROWS = 1_000_000
MAX_LOG_CELLS = 8_000_000
