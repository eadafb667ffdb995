"""The paper's methods: I to III, which mend non-words only, and IV, GPM-ML."""
