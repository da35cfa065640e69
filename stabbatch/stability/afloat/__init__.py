"""A loading set afloat: its sums, its position, its GZ curve and its windage."""
