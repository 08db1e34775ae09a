"""New wells by cost and kriging variance: Loaiciga (1988), eqs. 1 and 6 to 9."""
