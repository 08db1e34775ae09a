"""A layer or table of samples, and the standards that go with it, as the record of a site."""
