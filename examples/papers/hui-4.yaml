kerrline: 1
name: "Hui et al., Fig. 4: spacing of the dips against wavelength"

params: {wavelength: 1559 nm}

sweep:
  wavelength: {from: 1540 nm, to: 1565 nm, step: 1 nm}
compare: {model: xpm_dips}
