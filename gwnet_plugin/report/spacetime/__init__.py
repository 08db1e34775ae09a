"""Space-time designs, updated plumes and detection networks in words, tables and figures."""
