"""One cell's text: numbers, datums, an office's own words, and the names that the user chose."""
