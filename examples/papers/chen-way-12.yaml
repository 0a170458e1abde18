kerrline: 1
name: "Chen and Way, Fig. 12: worst NSR against OMI"
include: parts/links.yaml

params: {first: 6882 MHz, count: 32, omi: 5.5 %, power: 0 dBm, wavelengths: 4, wdm_spacing: 50 GHz}

grid: {resolution: 186 MHz, samples: 384}

blocks:
  link: {type: scm_wdm}
  nsr: {type: nsr_meter, from: [link.signal, link.reference]}

sweep:
  power: [-6 dBm, 0 dBm, 6 dBm]
  wavelengths: [1, 4]
  omi: {from: 2 %, to: 9 %, count: 8}
compare: {model: ssb_nsr, meter: nsr, noise_figure: 5 dB}
monte_carlo: {trials: 400}
