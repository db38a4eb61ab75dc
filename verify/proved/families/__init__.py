"""The part of a statement that is particular to each family of problems. It is trusted."""
