"""A `Speller` inside other libraries' pipelines: one module each for sklearn, spacy and spark.

Each module imports its library, so import only the one that you use. pandas and Hugging Face
`datasets` need no adapter: `Speller.correct` and `correct_many` pass missing values through.
"""
