"""Maximum cuts on the plane and the torus, by T-joins in the dual graph."""
