kerrline: 1
name: The launch power and OMI that are best for the worst of 32 subcarriers

params:
  power: 0 dBm
  omi: 5 %            # rms, per channel

grid: {resolution: 186 MHz, samples: 384}

blocks:
  tx:
    type: each
    values: [-100 GHz, -50 GHz, 0 GHz, 50 GHz]
    blocks:
      rf: {type: tones, first: 6882 MHz, spacing: 186 MHz, count: 32, amplitude: 1 V}
      laser: {type: laser, offset: $value, power: $power + 3.0103 dB}
      modulator: {type: ssb_modulator, from: {light: laser, drive: rf}, omi_rms: $omi}
  mux: {type: mux}
  span: {type: fiber, length: 80 km, loss: 0.21 dB/km, dispersion: 17 ps/nm/km, gamma: 1.32 /W/km, effects: [spm, xpm]}
  drop: {type: demux, bandwidth: 60 GHz}
  preamplifier: {type: edfa, gain: 30 dB, noise_figure: 5 dB}
  pd: {type: photodiode, responsivity: 0.8 A/W, noise: []}
  nsr: {type: nsr_meter, from: {signal: pd, reference: "tx[3].rf"}}

search:
  vary: {power: [-4 dBm, 5 dBm], omi: [3 %, 8 %]}
  metric: nsr
  goal: minimum

monte_carlo: {trials: 150}
