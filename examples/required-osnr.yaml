kerrline: 1
name: Required OSNR of 10 Gb/s OOK at a BER of 1e-9, and its penalty from dispersion

params:
  osnr: 20 dB
  length: 40 km

grid: {resolution: 10 GHz / 256, samples: 4096}

blocks:
  tx: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, extinction_ratio: 13 dB, power: 0 dBm}
  span: {type: fiber, preset: smf, length: $length}
  noise: {type: noise_loading, osnr: $osnr}
  rx: {type: direct_rx, from: {signal: noise, reference: tx}, bandwidth: 25 GHz, shape: gaussian, electrical_bandwidth: 7.5 GHz, estimate: true}

sweep:
  length: [20 km, 40 km, 60 km]

search:
  vary: {osnr: [12 dB, 30 dB]}
  metric: ber_estimate
  at_most: 1e-9
  reference: {length: 0 km}

monte_carlo: {trials: 4}
