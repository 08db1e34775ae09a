"""Which wells a record of several analytes, aquifers and rounds can do without."""
