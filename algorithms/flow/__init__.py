"""What both engines do around a flow: normal form before, witnesses after."""
