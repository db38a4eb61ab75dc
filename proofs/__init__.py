"""The paper's claims, its steps as printed, and the symbolic and Coq proofs."""
