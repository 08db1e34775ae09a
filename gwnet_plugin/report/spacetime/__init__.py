"""Space-time designs and updated plumes in words, tables and figures."""
