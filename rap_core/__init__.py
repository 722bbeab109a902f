"""The planning library: a Problem goes in, a Plan comes out."""
