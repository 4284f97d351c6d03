"""The design file as pydantic models. Each section is imported only when a design has it."""
