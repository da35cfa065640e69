"""2008 IS Code, Part B 2.7 to 2.9: anchor handling, towing and lifting."""
