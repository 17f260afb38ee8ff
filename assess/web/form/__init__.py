"""The form for a case, made from the schemas."""
