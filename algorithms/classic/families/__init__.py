"""The classic engine for each family of problems. `classic.engine` picks the module."""
