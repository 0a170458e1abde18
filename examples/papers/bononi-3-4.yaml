kerrline: 1
name: "Bononi et al., Figs. 3 and 4: the XPM filter and those of the phase estimate"

params: {dispersion: 3.83 ps/nm/km, gamma: 1.5 /W/km, residual: 100 ps/nm, power: 3.27 dBm, symbol_rate: 20 GBd, symbols: 1}

sweep:
  symbol_rate: [10 GBd, 20 GBd]
  symbols: [1, 3, 5]
compare:
  - {model: phase_estimator}
  - {model: xpm_response, of: phase, offset: -50 GHz, spans: 15, length: 100 km, loss: 0.22 dB/km, wavelength: 1550 nm}
