kerrline: 1
name: A sample of format 2 of checkpoints, with a sweep and the choices of a pilot
params: {power: 0 dBm}
blocks:
  tx: {type: baseband_tx, format: qpsk, pulse: rrc, symbol_rate: 10 GBd, power: $power}
  span: {type: fiber, preset: smf, length: 20 km}
  noise: {type: noise_loading, osnr: 10 dB}
  rx: {type: coherent_rx, from: [noise, tx]}
sweep: {power: [0 dBm, 10 dBm]}
monte_carlo: {trials: 5, seed: 5}
