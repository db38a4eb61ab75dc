"""The classic engine's route for flows and bipartite graphs.

Compiled libraries propose, and exact arithmetic on arrays confirms. A proposal that fails, or a
library that is missing, raises `OracleFailure`, and the engine then takes its plain route and
says why in the result's `reason`.
"""
