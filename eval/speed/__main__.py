import sys

from eval.speed.benchmark import main

sys.exit(main())
