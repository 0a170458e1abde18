kerrline: 1
name: "Bononi et al., Fig. 2: the IM-XPM filter"
include: parts/links.yaml

params: {dispersion: 3.83 ps/nm/km, gamma: 1.5 /W/km, residual: 100 ps/nm, power: 3.27 dBm, depth: 90 %, offset: -50 GHz}

grid: {resolution: 0.25 GHz, samples: 1024}

blocks:
  rf: {type: swept_tone, first: 0.25 GHz, spacing: 0.25 GHz, count: 40, amplitude: $depth * 1 V}
  light: {type: pump_and_probe, at: 1550 nm}
  link: {type: managed}
  drop: {type: demux, bandwidth: 90 GHz}
  phase: {type: phase_detector}
  network: {type: network_analyser, from: [phase, rf]}

sweep:
  residual: [0 ps/nm, 50 ps/nm, 100 ps/nm]
compare: {model: xpm_response, meter: network, of: phase, spans: 15}
