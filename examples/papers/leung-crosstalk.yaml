kerrline: 1
name: "Leung, Figs. 5-2 to 5-9: SRS and XPM crosstalk against frequency"
include: parts/links.yaml

params: {f: 1 GHz, offset: 500 GHz, power: 10 dBm, depth: 1 %}

grid: {resolution: $f, samples: 16}

blocks:
  rf: {type: tones, first: $f, amplitude: $depth * 1 V, phases: zero}
  light: {type: pump_and_probe, at: 1550 nm}
  span: {type: fiber, length: 10 km, loss: 0.2 dB/km, dispersion: 17 ps/nm/km, gamma: 1.3928 /W/km, area: 78 um^2, raman_slope: 5e-15 m/W/THz, effects: [xpm, srs]}
  drop: {type: demux, bandwidth: 90 GHz}
  pd: {type: photodiode, noise: []}
  tone: {type: tone_meter, frequency: $f}

sweep:
  offset: [-500 GHz, 125 GHz, 500 GHz, 1000 GHz]
  f: {from: 50 MHz, to: 2 GHz, count: 40}
compare:
  - {model: wdm_crosstalk, meter: tone}
  - {model: wdm_crosstalk, name: parts, frequency: $f, loss: 0.2 dB/km, metrics: [srs, xpm]}
