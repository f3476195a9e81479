"""Stirred vessels and reactors."""
