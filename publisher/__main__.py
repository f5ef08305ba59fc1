"""`python -m publisher`, for systems on which the command is not on the PATH."""

from publisher.cli.commands import main

if __name__ == "__main__":
    main()
