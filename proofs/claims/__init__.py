"""The paper's claims as programs that one instance can refute."""
