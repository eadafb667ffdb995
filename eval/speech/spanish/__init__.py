"""The recipe of the Spanish acoustic model and voice (`build`), and their benchmarks."""
