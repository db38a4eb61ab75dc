"""Tables under a plan: text to a grid, the grid to a table, and one module for each layout."""
