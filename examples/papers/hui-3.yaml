kerrline: 1
name: "Hui et al., Fig. 3: XPM response of two spans"
include: parts/links.yaml

params: {power: 11.5 dBm, depth: 50 %, offset: -100 GHz, first_span: 114 km, second_span: 116 km, third_span: 0 km}

grid: {resolution: 0.25 GHz, samples: 256}

blocks:
  rf: {type: swept_tone, first: 0.25 GHz, spacing: 0.25 GHz, count: 40, amplitude: $depth * 1 V}
  light: {type: pump_and_probe}
  link: {type: hui_link}
  drop: {type: demux, wavelength: 1559 nm, bandwidth: 90 GHz}
  pd: {type: photodiode, noise: []}
  network: {type: network_analyser, from: [pd, rf]}

sweep:
  offset: [-100 GHz, -200 GHz]
compare:
  model: xpm_response
  meter: network
  length: $first_span
  sections:
    - {length: $second_span}
    - {length: $third_span, dispersion: 17 ps/nm/km, gamma: 1.184 /W/km, level: -6.5 dB}
  dispersion: 2.9 ps/nm/km
  gamma: 1.722 /W/km
