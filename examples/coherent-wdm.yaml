kerrline: 1
name: Five channels of 32 GBd 16-QAM in one field, over 10 x 80 km

params:
  power: 0 dBm        # each channel
  spans: 10
  polarisations: 1
  noise_figure: none
  step: auto

grid: {resolution: 31.25 MHz, samples: 2048}

blocks:
  tx:
    type: each
    values: {from: -100 GHz, to: 100 GHz, count: 5}
    blocks:
      qam: {type: baseband_tx, format: 16qam, symbol_rate: 32 GBd, pulse: rrc, rolloff: 0.1, polarisations: $polarisations, offset: $value, power: $power}
  mux: {type: mux, field: total, sample_rate: 512 GHz}
  line:
    type: repeat
    count: $spans
    blocks:
      span: {type: fiber, length: 80 km, loss: 0.2 dB/km, dispersion: 17 ps/nm/km, gamma: 1.3 /W/km, step: $step}
      amp: {type: edfa, gain: 16 dB, noise_figure: $noise_figure, ase_polarisations: signal}
  spectrum: {type: spectrum_probe, resolution: 1 GHz}
  rx: {type: coherent_rx, from: {signal: spectrum, reference: "tx[3]"}}

monte_carlo: {trials: 16}
