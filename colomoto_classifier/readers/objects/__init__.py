"""The live objects of other tools, read and written."""
