"""What the step checkers share. No module here is the checker of a step."""
