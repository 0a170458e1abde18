kerrline: 1
name: "Leung, Figs. 4-19 to 4-21 and 5-19 to 5-22: Q of the data channel"

params: {case: 2, split: 0.88 + 0.05 * ($case - 1) - 0.01 * ($case - 1) * ($case - 2), drive_ratio: 1.5 + $case / 2, omi: 4 %, users: 30}

# Crosstalk between the subcarriers of one wavelength is left out: the field simulation puts it below -100 dBc.
sweep:
  case: [1, 2, 3]
  users: {from: 5, to: 60, step: 5}
compare:
  - {model: data_q}
  - {model: data_q, name: published, variant: as_published}
