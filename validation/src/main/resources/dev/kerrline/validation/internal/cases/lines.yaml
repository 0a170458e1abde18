kerrline: 1
name: Lines of single-sideband tones after linear dispersion
params: {tones: [10 GHz], omi: 0.1, length: 0 km, line: 10 GHz, against: 10 GHz, sideband: 10 GHz, compare: []}
grid: {resolution: 100 MHz, samples: 4096}
blocks:
  drive: {type: tones, frequencies: $tones, amplitude: sqrt(2) * $omi * 1 V / pi, phases: zero}
  hybrid: {type: rf_hybrid}
  laser: {type: laser, power: 0 dBm}
  mzm: {type: mzm, from: [laser, hybrid.arm1, hybrid.arm2], v_pi: 1 V}
  span: {type: fiber, length: $length, loss: 0.21 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km}
  light: {type: tone_meter, frequency: $sideband, against: 0 Hz}
  pd: {type: photodiode, noise: []}
  rf: {type: tone_meter, frequency: $line, against: $against}
compare: $compare
