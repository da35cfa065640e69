"""What install-windows.cmd starts. It runs before anything is installed, so it uses the standard library alone."""
