"""How many errors are corrected and how much is damaged, beside other spellers."""
