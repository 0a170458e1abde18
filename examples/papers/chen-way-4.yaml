kerrline: 1
name: "Chen and Way, Fig. 4: NSR of 64 channels, back to back and after 80 km"
include: parts/links.yaml

params: {first: 930 MHz, count: 64, omi: 4 %, power: 0 dBm, length: 80 km}

grid: {resolution: 186 MHz, samples: 512}

blocks:
  tx: {type: ssb}
  fibre: {type: smf, km: $length, kerr: 0 /W/km}
  pd: {type: photodiode, noise: []}
  nsr: {type: nsr_meter, from: [pd, tx.rf]}

sweep:
  length: [0 km, 80 km]
compare: {model: ssb_nsr, meter: nsr}
monte_carlo: {trials: 4000}
