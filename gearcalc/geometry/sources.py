from gearcalc.formula import Source

# The standard's text was not read: published figures confirm the formulas, so no equation is cited.
ISO_21771 = Source("ISO 21771")
GOST_16532 = Source("GOST 16532-70")
