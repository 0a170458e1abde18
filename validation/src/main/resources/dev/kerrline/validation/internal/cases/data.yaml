kerrline: 1
name: Q of a BPSK subcarrier beside 78 carriers, at a small OMI
params: {omi: 1 %, users: 30}
grid: {resolution: 0.25 MHz, samples: 65536}
blocks:
  video: {type: tones, first: 55.25 MHz, spacing: 6 MHz, count: 78, amplitude: $omi * 1 V / pi}
  data: {type: subcarrier_tx, format: bpsk, symbol_rate: 1 GBd, first: 2 GHz, amplitude: $omi * 1 V / pi}
  rf: {type: rf_combiner, from: [video, data]}
  laser: {type: laser, power: 3 dBm + 3.0103 dB, rin: -160 dB/Hz}
  dpmz: {type: dpmz, from: [laser, rf], v_pi: 1 V}
  booster: {type: edfa, output_power: 17 dBm, noise_figure: 5 dB}
  plant: {type: splitter, ways: $users, excess_loss: 6.2 dB}
  pd: {type: photodiode, responsivity: 0.9 A/W, thermal_noise: 7.2366 pA/sqrt(Hz)}
  rx: {type: subcarrier_rx, from: [pd, data]}
monte_carlo: {trials: 16}
compare: {model: data_q, meter: rx, bandwidth: 0.5 GHz, first: 55.25 MHz}
