"""One checker for each step of the algorithms, in a file of the step's name."""
