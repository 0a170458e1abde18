kerrline: 1
name: Crosstalk of a PRBS7 pump on a CW probe over six spans
params:
  power: 8.5 dBm
  spans: 6
  compensation: -290 ps/nm
  rise_time: 2.5631031 * sqrt(0.69314718) / (2 * pi * 7.5 GHz)   # a Gaussian filter of 7.5 GHz
  compare: []
grid: {resolution: 10 GHz / 127, samples: 4096}
blocks:
  pump: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, pattern: prbs7, fixed: true, rise_time: $rise_time, wavelength: 1559 nm, offset: -100 GHz, power: $power}
  probe: {type: laser, wavelength: 1559 nm, power: -20 dBm}
  mux: {type: mux, from: [pump, probe]}
  line:
    type: repeat
    count: $spans
    blocks:
      span: {type: fiber, length: 100 km, loss: 0.25 dB/km, wavelength: 1559 nm, dispersion: 2.9 ps/nm/km, gamma: 1.722 /W/km, effects: [xpm]}
      dcm: {type: dispersion_compensator, wavelength: 1559 nm, dispersion: $compensation}
      amp: {type: edfa, gain: 25 dB, noise_figure: none}
  demux: {type: demux, wavelength: 1559 nm, bandwidth: 150 GHz}
  pd: {type: photodiode, noise: []}
  filter: {type: electrical_filter, shape: gaussian, bandwidth: 7.5 GHz}
  probe_power: {type: waveform_meter}
compare: $compare
