"""The nc engine for each family of problems. `nc.engine` picks the module."""
