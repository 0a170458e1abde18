kerrline: 1
name: Crosstalk from a single-sideband pump onto a CW probe
params:
  f: 7 GHz
  count: 1
  offset: -25 GHz
  power: 0 dBm
  neighbour: $power
  omi: 0.001
  field: separate
  drop: 0 GHz
  window: 2.2 * $f
  resolution: $f
  samples: 16
  compare: []
grid: {resolution: $resolution, samples: $samples}
blocks:
  rf: {type: swept_tone, first: $f, spacing: $f, count: $count, amplitude: sqrt(2) * $omi * 1 V / pi}
  hybrid: {type: rf_hybrid}
  laser: {type: laser, offset: $offset, power: $power + 3.0103 dB}
  pump: {type: mzm, from: [laser, hybrid.arm1, hybrid.arm2], v_pi: 1 V}
  probe: {type: laser, power: $neighbour}
  mux: {type: mux, from: [pump, probe], field: $field}
  span: {type: fiber, length: 80 km, loss: 0.21 dB/km, dispersion: 17 ps/nm/km, gamma: 1.31744 /W/km, effects: [spm, xpm]}
  demux: {type: demux, offset: $drop, bandwidth: $window}
  pd: {type: photodiode, noise: []}
  tone: {type: tone_meter, frequency: $f}
  network: {type: network_analyser, from: [pd, rf]}
compare: $compare
