"""The contract between a job and its hosts: what a job declares, is given, and hands back."""
