"""The checkers. They import no solver code."""
