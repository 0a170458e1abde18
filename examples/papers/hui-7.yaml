kerrline: 1
name: "Hui et al., Fig. 7: XPM response of the links of Fig. 6"
include: parts/links.yaml

params: {power: 11.5 dBm, depth: 50 %, offset: -100 GHz, first_span: 130 km, spans_after: 1, second_span: $spans_after * 115 km, third_span: $spans_after * 75 km}

grid: {resolution: 0.25 GHz, samples: 256}

blocks:
  rf: {type: swept_tone, first: 0.25 GHz, spacing: 0.25 GHz, count: 40, amplitude: $depth * 1 V}
  light: {type: pump_and_probe}
  link: {type: hui_link}
  drop: {type: demux, wavelength: 1559 nm, bandwidth: 90 GHz}
  pd: {type: photodiode, noise: []}
  network: {type: network_analyser, from: [pd, rf]}

sweep:
  spans_after: [0, 1]
compare:
  model: xpm_response
  meter: network
  length: $first_span
  sections:
    - {length: $second_span}
    - {length: $third_span, dispersion: 17 ps/nm/km, gamma: 1.184 /W/km, level: -6.5 dB}
  dispersion: 2.9 ps/nm/km
  gamma: 1.722 /W/km
