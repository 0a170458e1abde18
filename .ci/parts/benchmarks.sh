# Only that the benchmarks still run: their figures mean nothing here.
"$ROOT/benchmarks/run" --smoke > log 2>&1 || { cat log; exit 1; }
if grep 'is missing' log; then exit 1; fi
grep -c '^|' log
