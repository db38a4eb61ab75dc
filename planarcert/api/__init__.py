"""The public functions, on networkx graphs, matrices, frames and files."""
