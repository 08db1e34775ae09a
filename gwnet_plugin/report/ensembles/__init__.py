"""An ensemble in words and figures."""
