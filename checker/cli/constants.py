"""What the parts of the command share, without importing any of them."""

VERBS = ("fix", "diff", "verify", "explain", "list-rules", "test-rules", "init", "schema", "import")
INTERRUPTED, INTERRUPTED_MESSAGE = 130, "Interrupted; there is no verdict."
