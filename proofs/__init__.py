"""The paper's claims as programs."""
