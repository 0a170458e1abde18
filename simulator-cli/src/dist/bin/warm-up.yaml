kerrline: 1
name: The run from which the launcher learns which classes to keep ready
params: {power: 0 dBm}
grid: {resolution: 1 GHz, samples: 128}
blocks:
  rf: {type: tones, first: 2 GHz, spacing: 1 GHz, count: 4, amplitude: sqrt(2) * 10 mV}
  hybrid: {type: rf_hybrid}
  laser: {type: laser, wavelength: 1550 nm, power: $power + 3 dB, rin: -160 dB/Hz}
  mzm: {type: mzm, from: {light: laser, arm1: hybrid.arm1, arm2: hybrid.arm2}, v_pi: 5 V}
  probe: {type: laser, offset: 100 GHz, power: $power}
  mux: {type: mux, from: [mzm, probe]}
  line:
    type: repeat
    count: 1
    blocks:
      span: {type: fiber, length: 1 km, loss: 0.2 dB/km, dispersion: 17 ps/nm/km, gamma: 1.3 /W/km}
      dcm: {type: dispersion_compensator, dispersion: -17 ps/nm}
      amp: {type: edfa, gain: 1 dB}
  drop: {type: demux, bandwidth: 50 GHz}
  power: {type: power_meter}
  save: {type: write_waveform, path: field.npy}
  pd: {type: photodiode}
  tone: {type: tone_meter, frequency: 2 GHz}
  nsr: {type: nsr_meter, from: {signal: pd, reference: rf}}
monte_carlo: {trials: 4}
