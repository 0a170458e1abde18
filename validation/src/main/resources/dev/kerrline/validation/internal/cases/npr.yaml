kerrline: 1
name: Noise power ratio of single-sideband subcarriers
params: {first: 930 MHz, count: 64, omi: 0.04, length: 80 km, channels: 32, method: switch_off, trials: 8000, compare: []}
grid: {resolution: 186 MHz, samples: 512}
blocks:
  rf: {type: tones, first: $first, spacing: 186 MHz, count: $count, amplitude: 1 V}
  laser: {type: laser, power: 3 dBm}
  mzm: {type: ssb_modulator, from: [laser, rf], omi_rms: $omi}
  span: {type: fiber, length: $length, loss: 0.21 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km}
  pd: {type: photodiode, noise: []}
  tone: {type: tone_meter, frequency: 36 * 186 MHz}
  nsr: {type: nsr_meter, from: [pd, rf], method: $method, channels: $channels}
monte_carlo: {trials: $trials}
compare: $compare
