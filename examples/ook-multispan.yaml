kerrline: 1
name: 10 Gb/s OOK over mixed fibres, with a choice of dispersion map (Hui et al. 1999)

params:
  map: each_span      # each_span, lumped or uncompensated
  share: 95 %         # of the dispersion that the map undoes
  power: 5 dBm        # each channel, into the NZDSF

grid: {resolution: 10 GHz / 1024, samples: 16384}

diagrams:
  span:
    params: {fibre: nzdsf_hui, length: 100 km, launch: $power, undo: 0 %}
    blocks:
      amp: {type: edfa, output_power: $launch + 3.0103 dB, noise_figure: 5 dB, ase_polarisations: signal}
      fibre: {type: fiber, preset: $fibre, wavelength: 1559 nm, length: $length, effects: [spm, xpm]}
      dcm: {type: dispersion_compensator, wavelength: 1559 nm, cancel: $undo}
  line:
    params: {inline: 0 %, at_end: 0 %}
    blocks:
      first: {type: span, length: 114 km, undo: $inline}
      second: {type: span, length: 116 km, undo: $inline}
      third: {type: span, fibre: smf, length: 75 km, launch: $power - 6.5 dB, undo: $inline + $at_end}
  each_span:
    blocks:
      spans: {type: line, inline: $share}
  lumped:
    blocks:
      spans: {type: line, at_end: $share}
  uncompensated:
    blocks:
      spans: {type: line}

blocks:
  tx:
    type: each
    values: [0 GHz, -100 GHz]
    blocks:
      ook: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, extinction_ratio: 13 dB, rise_time: 35 ps, wavelength: 1559 nm, offset: $value, power: $power - 15 dB}
  mux: {type: mux}
  link: {type: $map}
  preamplifier: {type: edfa, gain: 20 dB, noise_figure: 5 dB}
  rx:
    type: direct_rx
    from: {signal: preamplifier, reference: "tx[1]"}
    bandwidth: 40 GHz
    shape: super_gaussian
    order: 2
    electrical_bandwidth: 7.5 GHz
    estimate: true

sweep:
  map: [each_span, lumped, uncompensated]

monte_carlo: {trials: 16}
