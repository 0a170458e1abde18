kerrline: 1
name: Four wavelengths of 32 16-QAM subcarriers, with a preamplifier (Chen and Way 2004)

# The defaults are the best power and OMI of the paper's Table V. scm-wdm.yaml is its other system.
params:
  format: 16qam
  first: 6882 MHz
  count: 32
  omi: 5.45 %         # rms, per channel
  power: 0.75 dBm     # launched, each wavelength
  wdm_spacing: 50 GHz

grid: {resolution: 155 MHz / 160, samples: 65536}

blocks:
  tx:
    type: each
    values: [-2, -1, 0, 1]
    as: slot
    blocks:
      modems: {type: subcarrier_tx, format: $format, symbol_rate: 155 MBd, first: $first, spacing: 186 MHz, count: $count, amplitude: 1 V}
      laser: {type: laser, wavelength: 1550 nm, offset: $slot * $wdm_spacing, power: $power + 3.0103 dB}
      modulator: {type: ssb_modulator, from: {light: laser, drive: modems}, omi_rms: $omi}
  mux: {type: mux}
  span: {type: fiber, length: 80 km, loss: 0.21 dB/km, dispersion: 17 ps/nm/km, slope: 0.044 ps/nm^2/km, gamma: 1.32 /W/km, effects: [spm, xpm]}
  drop: {type: demux, wavelength: 1550 nm, bandwidth: 1.2 * $wdm_spacing}
  preamplifier: {type: edfa, gain: 30 dB, saturation_power: 10 dBm, noise_figure: 5 dB}
  pd: {type: photodiode, responsivity: 0.8 A/W, thermal_noise: 10 pA/sqrt(Hz)}
  rx: {type: subcarrier_rx, from: {signal: pd, reference: "tx[3].modems"}}

monte_carlo: {trials: 40}
