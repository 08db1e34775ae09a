"""Wells and their results, from a laboratory's file or from a layer."""
