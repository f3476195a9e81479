"""The entry point of `designgen` and of `python -m designgen`."""

import sys

from designgen.shadowing import shadowing_fault


def main() -> None:
    """Run the command line, unless a file of the user's hides one of our packages."""
    if fault := shadowing_fault():
        print(fault, file=sys.stderr)
        sys.exit(2)
    from designgen import cli

    cli.main()


if __name__ == "__main__":
    main()
