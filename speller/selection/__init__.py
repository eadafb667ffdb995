"""Selection: trees that keep the typed word or replace it, and their training."""
