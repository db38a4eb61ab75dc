"""The faulty steps as the paper prints them. No solver uses these; searches refute them."""
