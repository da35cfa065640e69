"""The subdivision index of SOLAS II-1, regulations 6 to 7-3, as amended by MSC.421(98)."""
