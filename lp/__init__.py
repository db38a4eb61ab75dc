"""Linear and integer programs, and the exact reading of their solutions."""
