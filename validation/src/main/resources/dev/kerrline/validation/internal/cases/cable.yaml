kerrline: 1
name: A cable link as the engineer measures it
params: {omi: 4.34 %, users: 30, bias: 90 deg, modulator: linearised, trials: 2000, compare: []}
grid: {resolution: 0.25 MHz, samples: 8192}
diagrams:
  plain:
    inputs: [light, drive]
    blocks:
      mzm: {type: push_pull_mzm, from: [light, drive], v_pi: 1 V, bias: $bias}
  linearised:
    inputs: [light, drive]
    blocks:
      dpmz: {type: dpmz, from: [light, drive], v_pi: 1 V}
blocks:
  rf: {type: tones, first: 55.25 MHz, spacing: 6 MHz, count: 78, amplitude: $omi * 1 V / pi}
  laser: {type: laser, power: 3 dBm + 3.0103 dB, rin: -160 dB/Hz}
  modulator: {type: $modulator, from: [laser, rf]}
  booster: {type: edfa, output_power: 17 dBm, noise_figure: 5 dB}
  plant: {type: splitter, ways: $users, excess_loss: 6.2 dB}
  pd: {type: photodiode, responsivity: 0.9 A/W, thermal_noise: 7.2366 pA/sqrt(Hz)}
  cable: {type: cable_meter, from: [pd, rf], channels: 39}
monte_carlo: {trials: $trials}
compare: $compare
