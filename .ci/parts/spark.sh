# Real executor processes on loopback. One is killed in mid-run, and the results still equal a local run's.
(cd "$ROOT" && .ci/spark-home "$WORK/spark-home")
printf 'frequency (MHz)\n930\n1116\n1302\n1488\n1860\n' > plan.csv
cat > link.yaml << 'END'
kerrline: 1
blocks:
  rf: {type: tones, table: plan.csv, amplitude: 1 V}
  laser: {type: laser, power: 6 dBm}
  ssb: {type: ssb_modulator, from: [laser, rf], omi_rms: 5 %}
  span: {type: fiber, preset: smf, length: 80 km, step: 0.1 km}
  pd: {type: photodiode}
  nsr: {type: nsr_meter, from: [pd, rf]}
grid: {samples: 1024}
monte_carlo: {trials: 100000, stop: {interval: 0.2 dB}}
END
"$ROOT/kerrline" run link.yaml --out local 2>&1 | tail -3

"$WORK/spark-home/bin/spark-submit" --master 'local-cluster[2,1,1024]' \
    "$ROOT/simulator-spark/target/kerrline-spark.jar" link.yaml --out remote > log 2>&1 &
driver=$!
until compgen -G 'remote/checkpoint/*.ledger' > /dev/null; do kill -0 $driver; sleep 0.05; done
kill -KILL "$(pgrep -P $driver -f CoarseGrainedExecutorBackend | head -1)"
wait $driver || { cat log; exit 1; }
grep -m1 'Lost executor' log
grep 'their kernel: vector' log
cmp local/results.csv remote/results.csv
