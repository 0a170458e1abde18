kerrline: 1
name: "Chen and Way, Fig. 5: CSO against distance"
include: parts/links.yaml

params: {first: 930 MHz, count: 64, omi: 4 %, power: 0 dBm, length: 80 km}

grid: {resolution: 186 MHz, samples: 512}

blocks:
  tx: {type: ssb}
  fibre: {type: smf, km: $length, kerr: 0 /W/km}
  pd: {type: photodiode, noise: []}
  nsr: {type: nsr_meter, from: [pd, tx.rf]}

sweep:
  length: {from: 10 km, to: 300 km, step: 10 km}
compare: {model: ssb_nsr, meter: nsr}
monte_carlo: {trials: 1000}
