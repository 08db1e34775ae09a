"""One model of a plume over space and time, and whether it grows, holds or shrinks."""
