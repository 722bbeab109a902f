"""Views for coordinators."""
