"""Testing a statement on all small cases."""
