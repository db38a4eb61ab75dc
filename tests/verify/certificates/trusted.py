"""Which of our modules a piece of code really loads."""

import subprocess
import sys


def modules_loaded_by(code):
    """Run the code in a new interpreter, and return the modules of planarcert that it loaded."""
    report = "import sys; print(*(m for m in sys.modules if m.split('.')[0] == 'planarcert'))"
    output = subprocess.check_output([sys.executable, "-c", f"{code}\n{report}"], text=True)
    return set(output.splitlines()[-1].split())
