kerrline: 1
name: Noise power ratio of 78 carriers through a modulator
params: {omi: 0.0434, split: 0.93}
grid: {resolution: 0.25 MHz, samples: 8192}
blocks:
  rf: {type: tones, first: 55.25 MHz, spacing: 6 MHz, count: 78, amplitude: $omi * 1 V / pi}
  laser: {type: laser, power: 0 dBm}
  dpmz: {type: dpmz, from: [laser, rf], v_pi: 1 V, split: $split, drive_ratio: 2.5}
  pd: {type: photodiode, noise: []}
  tone: {type: tone_meter, frequency: 283.25 MHz}
  nsr: {type: nsr_meter, from: [pd, rf], method: switch_off, channels: 39}
monte_carlo: {trials: 12000}
