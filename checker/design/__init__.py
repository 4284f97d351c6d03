"""The design file as models. Each section is imported only when a design has it."""
