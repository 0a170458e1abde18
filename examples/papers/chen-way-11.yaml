kerrline: 1
name: "Chen and Way, Fig. 11: NSR of each channel among four wavelengths"
include: parts/links.yaml

params: {first: 930 MHz, count: 64, omi: 1.8 %, power: 0 dBm, wavelengths: 4, wdm_spacing: 50 GHz}

grid: {resolution: 186 MHz, samples: 384}

blocks:
  link: {type: scm_wdm}
  nsr: {type: nsr_meter, from: [link.signal, link.reference]}

sweep:
  power: [-2 dBm, 4 dBm, 10 dBm]
compare: {model: ssb_nsr, meter: nsr, noise_figure: 5 dB}
monte_carlo: {trials: 1000}
