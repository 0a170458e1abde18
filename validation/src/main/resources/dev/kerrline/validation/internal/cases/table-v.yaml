kerrline: 1
name: "Chen and Way, Table V at 25 GHz, with all four wavelengths in one field"
params: {omi: 5.94 %, power: -1.49 dBm, wdm_spacing: 134 * 186 MHz, field: total}
grid: {resolution: 186 MHz, samples: 384}
blocks:
  tx:
    type: each
    values: [-2, -1, 0, 1]
    blocks:
      rf: {type: tones, first: 6882 MHz, spacing: 186 MHz, count: 32, amplitude: 1 V}
      laser: {type: laser, offset: $value * $wdm_spacing, power: $power + 3.0103 dB}
      modulator: {type: ssb_modulator, from: [laser, rf], omi_rms: $omi}
  mux: {type: mux, field: $field}
  span: {type: fiber, length: 80 km, loss: 0.21 dB/km, dispersion: 17 ps/nm/km, gamma: 1.32 /W/km}
  preamplifier: {type: edfa, gain: 30 dB, noise_figure: 5 dB, ase_polarisations: signal}
  drop: {type: demux, offset: 0.25 GHz, bandwidth: 24.7 GHz}
  pd: {type: photodiode, noise: []}
  nsr: {type: nsr_meter, from: [pd, "tx[3].rf"]}
compare: {model: ssb_nsr, meter: nsr, wavelengths: 4, noise_figure: 5 dB, variant: as_published}
monte_carlo: {trials: 3000}
