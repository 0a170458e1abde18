kerrline: 1
name: "Leung, Figs. 4-1 and 4-16 to 4-18: CNR against the number of users"
include: parts/links.yaml

params: {booster_input: 3 dBm, link_loss: 6.2 dB, rin: -160 dB/Hz, responsivity: 0.9 A/W, case: 2, split: 0.88 + 0.05 * ($case - 1) - 0.01 * ($case - 1) * ($case - 2), drive_ratio: 1.5 + $case / 2, omi: 4 %, users: 8}

grid: {resolution: 0.25 MHz, samples: 8192}

blocks:
  link: {type: cable_link}
  nsr: {type: nsr_meter, from: [link.signal, link.reference], bandwidth: 4 MHz, channels: 39}

sweep:
  case: [1, 2, 3]
  users: [1, 4, 8, 13, 20, 30, 45, 60]
compare:
  - {model: catv_cnr, meter: nsr}
  - {model: catv_cnr, name: published, variant: as_published, metrics: total_cnr}
monte_carlo: {trials: 500}
