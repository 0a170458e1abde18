kerrline: 1
name: Signal-ASE beat noise on one subcarrier
grid: {resolution: 186 MHz / 16, samples: 512}
blocks:
  rf: {type: tones, first: 930 MHz, amplitude: 1 V}
  laser: {type: laser, power: -16.05 dBm + 3.0103 dB}
  mzm: {type: ssb_modulator, from: [laser, rf], omi_rms: 0.0545}
  amp: {type: edfa, gain: 30 dB, noise_figure: 5 dB, ase_polarisations: signal}
  pd: {type: photodiode, noise: []}
  nsr: {type: nsr_meter, from: [pd, rf], bandwidth: 186 MHz}
monte_carlo: {trials: 3000}
