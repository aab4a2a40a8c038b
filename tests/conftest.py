import gc
import os

# As the command does: collecting so often only costs time.
gc.set_threshold(100_000)

# The plates are small, and BLAS threads only wait for one another. It must precede NumPy's import.
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")

# The tests expect English unless they ask for Chinese.
os.environ.pop("SLABCHECK_LANG", None)

# Unbuffered streams would hide what a closed pipe does at the last flush.
os.environ.pop("PYTHONUNBUFFERED", None)
