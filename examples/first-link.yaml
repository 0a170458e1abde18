kerrline: 1
name: From a laser to a BER curve

params:
  power: -12 dBm      # launched
  length: 50 km

blocks:
  data: {type: baseband_source, format: ook, symbol_rate: 10 GBd, amplitude: 2 V}
  laser: {type: laser, wavelength: 1550 nm, power: $power + 3.0103 dB}
  mzm: {type: push_pull_mzm, from: {light: laser, drive: data}, v_pi: 4 V, extinction_ratio: 20 dB}
  span: {type: fiber, preset: smf, length: $length}
  spectrum: {type: spectrum_probe, resolution: 0.5 GHz}
  pd: {type: photodiode, responsivity: 0.8 A/W}
  filter: {type: electrical_filter, shape: bessel, bandwidth: 7.5 GHz}
  rx: {type: ook_rx, from: {signal: filter, reference: data}}

sweep:
  power: {from: -14 dBm, to: -9 dBm, step: 1 dB}

monte_carlo: {trials: 400, stop: {errors: 200}}
