kerrline: 1
name: Without dispersion, the Kerr effect leaves the intensity alone
grid: {resolution: 186 MHz, samples: 512}
blocks:
  rf: {type: tones, first: 930 MHz, spacing: 186 MHz, count: 64, amplitude: 1 V}
  laser: {type: laser, power: 20 dBm}
  mzm: {type: ssb_modulator, from: [laser, rf], omi_rms: 4 %}
  span: {type: fiber, length: 10 km, loss: 0.22 dB/km, dispersion: 0 ps/nm/km, gamma: 1.3928 /W/km, step: 1 km}
  with_kerr: {type: photodiode, noise: []}
  pad: {type: attenuator, from: mzm, loss: 2.2 dB}
  without: {type: photodiode, noise: []}
  whole: {type: waveform_meter}
  difference: {type: rf_combiner, from: [with_kerr, without], weights: [1, -1]}
  change: {type: waveform_meter}
monte_carlo: {trials: 2}
