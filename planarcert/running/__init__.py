"""Running an engine on an instance, with its answer checked before it is returned."""
