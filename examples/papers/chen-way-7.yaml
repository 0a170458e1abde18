kerrline: 1
name: "Chen and Way, Fig. 7: CTB against distance"
include: parts/links.yaml

params: {first: 6882 MHz, count: 32, omi: 1.8 %, power: 0 dBm, length: 80 km}

grid: {resolution: 186 MHz, samples: 512}

blocks:
  tx: {type: ssb}
  fibre: {type: smf, km: $length, kerr: 0 /W/km}
  pd: {type: photodiode, noise: []}
  nsr: {type: nsr_meter, from: [pd, tx.rf]}

sweep:
  length: {from: 0 km, to: 200 km, step: 5 km}
compare: {model: ssb_nsr, meter: nsr}
monte_carlo: {trials: 1000}
