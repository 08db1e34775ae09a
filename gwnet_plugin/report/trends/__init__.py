"""The trends at wells, as words, tables and plots."""
