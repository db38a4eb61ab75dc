"""The algebraic oracles, the nc engine's only source of facts about matchings."""
