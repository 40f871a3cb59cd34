"""Times one statement for PythonProcess.cs. The first line read is the job; each later one is a number of calls."""
import json
import platform
import sys
import timeit

import numpy as np
import scipy


def load(value):
    if not isinstance(value, dict):
        return value
    return np.fromfile(value["path"], value["dtype"]).reshape(value["shape"], order="F")


# Whatever the job prints must not be taken for an answer.
answers, sys.stdout = sys.stdout, sys.stderr

job = json.loads(sys.stdin.readline())
names = {"np": np, "scipy": scipy} | {name: load(value) for name, value in job["values"].items()}
exec(job["setup"], names)
timer = timeit.Timer(job["statement"], globals=names)
versions = f"Python {platform.python_version()}, NumPy {np.__version__}, SciPy {scipy.__version__}"
print(versions, file=answers, flush=True)

for calls in sys.stdin:
    seconds = timer.timeit(int(calls))
    print(seconds, file=answers, flush=True)
