kerrline: 1
name: "Bononi et al., Fig. 7: sensitivity penalty of QPSK"
include: parts/links.yaml

params: {smf: 0, dispersion: 3.83 ps/nm/km + $smf * 13.17 ps/nm/km, gamma: 1.5 /W/km - $smf * 0.1 /W/km, residual: 100 ps/nm, wdm_spacing: 50 GHz, symbol_rate: 20 GBd, power: -2 dBm, osnr: 20 dB, effects: [xpm]}

# The paper's 2 dBm is past the error floor at low symbol rates, so the power here is lower.
# Set smf to 1 for standard fibre, and effects to [spm, xpm] for its dashed lines.
grid: {resolution: 10 GHz / 128, samples: 4096}

blocks:
  neighbours: {type: ook_neighbours}
  tx: {type: baseband_tx, format: qpsk, symbol_rate: $symbol_rate, power: $power}
  mux: {type: mux, from: [neighbours, tx]}
  link: {type: managed, switched_on: $effects}
  noise: {type: noise_loading, osnr: $osnr}
  rx: {type: coherent_rx, from: [noise, tx], recovery: k_symbol, symbols: 5}

sweep:
  wdm_spacing: [50 GHz, 100 GHz]
  symbol_rate: [20 GBd, 30 GBd, 40 GBd]
search:
  vary: {osnr: [8 dB, 30 dB]}
  metric: ber
  at_most: 1e-3
  reference: {gamma: 0 /W/km}
compare: {model: phase_variance, name: theory, symbols: 5, ber: 1e-3, rise_time: 25 ps}
monte_carlo: {trials: 60}
