"""Programs that measure the project and print the tables of its docs. Not installed."""
