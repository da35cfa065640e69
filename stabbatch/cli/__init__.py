"""The command line. Each command imports what it needs when it is called, so that `--help` answers at once."""

import sys
from collections.abc import Sequence

STOPPED = 130


def main(argv: Sequence[str] | None = None) -> int:
    try:  # the imports too: they take up the first second
        from stabbatch.cli.arguments import parser

        arguments = parser().parse_args(argv)
        from stabbatch.cli.commands import perform

        return perform(arguments)
    except KeyboardInterrupt:
        print("Stopped.", file=sys.stderr)
        return STOPPED
