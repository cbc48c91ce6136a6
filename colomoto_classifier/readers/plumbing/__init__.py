"""What readers share: bytes, text, XML, and rules by name."""
