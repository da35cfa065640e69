"""What a pass covers, and what keeps a condition that meets its criteria from one."""
