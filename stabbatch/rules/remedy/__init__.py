"""The search for ballast that makes a failing condition pass."""
