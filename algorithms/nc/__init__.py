"""The paper's algorithms, repaired, one step to a file."""
