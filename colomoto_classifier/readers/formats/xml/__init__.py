"""The XML formats: SBML-qual and GINML."""
