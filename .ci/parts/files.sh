# Files that NumPy and SciPy write are read, and what Kerrline writes they read back.
python3 "$ROOT/.ci/files.py" "$ROOT/kerrline"
