kerrline: 1
name: "Chen and Way, Fig. 9: crosstalk among four wavelengths"

params: {power: 6 dBm, apart: 50 GHz}

sweep:
  apart: [25 GHz, 50 GHz, 100 GHz]
compare:
  - {model: ssb_xpm, name: numerical, offset: [-2 * $apart, -$apart, $apart], metrics: crosstalk}
  - {model: ssb_xpm, name: equation_21, offset: [-2 * $apart, -$apart, $apart], method: closed_form, metrics: crosstalk}
