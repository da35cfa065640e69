import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).absolute().parent.parent)
    from installer.dialogue import main

    sys.exit(main())
