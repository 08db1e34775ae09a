"""The words, tables and figures of variograms and kriging."""
