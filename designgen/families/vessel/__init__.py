"""Plain pressure vessels."""
