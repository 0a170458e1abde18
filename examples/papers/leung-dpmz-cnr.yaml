kerrline: 1
name: "Leung, Figs. 4-12 to 4-15: CNR against OMI for the three linearised modulators"
include: parts/links.yaml

params: {booster_input: -1 dBm, link_loss: 6.2 dB, rin: -155 dB/Hz, responsivity: 0.8 A/W, case: 2, split: 0.88 + 0.05 * ($case - 1) - 0.01 * ($case - 1) * ($case - 2), drive_ratio: 1.5 + $case / 2, omi: 4 %, users: 8}

grid: {resolution: 0.25 MHz, samples: 12288}

blocks:
  link: {type: cable_link}
  nsr: {type: nsr_meter, from: [link.signal, link.reference], bandwidth: 4 MHz, channels: 39}

sweep:
  case: [1, 2, 3]
  omi: {from: 2 %, to: 6 %, count: 9}
compare:
  - {model: catv_cnr, meter: nsr}
  - {model: catv_cnr, name: published, variant: as_published, metrics: total_cnr}
monte_carlo: {trials: 500}
