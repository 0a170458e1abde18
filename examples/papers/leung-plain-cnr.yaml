kerrline: 1
name: "Leung, Figs. 4-2 to 4-4: CNR with a plain modulator"
include: parts/links.yaml

params: {booster_input: -1 dBm, link_loss: 6.2 dB, rin: -155 dB/Hz, responsivity: 0.8 A/W, split: 1, drive_ratio: 1, omi: 1.84 %, users: 1}

grid: {resolution: 0.25 MHz, samples: 8192}

blocks:
  link: {type: cable_link}
  nsr: {type: nsr_meter, from: [link.signal, link.reference], bandwidth: 4 MHz, channels: []}

sweep:
  users: [1, 8, 32]
  omi: {from: 1 %, to: 4 %, count: 7}
compare:
  - {model: catv_cnr, meter: nsr}
  - {model: catv_cnr, name: published, variant: as_published, metrics: total_cnr}
monte_carlo: {trials: 500}
