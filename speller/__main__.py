"""`python -m speller` is the `speller` command."""

from speller.cli.app import main

if __name__ == "__main__":
    main()
