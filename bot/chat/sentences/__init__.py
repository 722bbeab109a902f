"""What people type unasked. A sentence only ever leads to a view, under that view's rule."""
