kerrline: 1
name: A sample of format 1 of scenarios, checkpoints, run.json and results.csv
grid: {resolution: 1 GHz, samples: 16}
blocks:
  laser: {type: laser, power: 0 dBm, rin: -130 dB/Hz}
  power: {type: power_meter}
monte_carlo: {trials: 37, seed: 5}
