kerrline: 1
name: "Leung, Figs. 2-4 and 2-5: CSO and CTB against bias and OMI"

params: {omi: 5 %, bias: 90 deg}

grid: {resolution: 0.25 MHz, samples: 12288}

blocks:
  rf: {type: tones, first: 55.25 MHz, spacing: 6 MHz, count: 78, amplitude: $omi * 1 V / pi}
  laser: {type: laser, power: 6 dBm}
  mzm: {type: push_pull_mzm, from: [laser, rf], v_pi: 1 V, bias: $bias}
  pd: {type: photodiode}
  cable: {type: cable_meter, from: [pd, rf], channels: 39}

sweep:
  omi: [1 %, 3 %, 5 %]
  bias: [50 deg, 70 deg, 85 deg, 89 deg, 91 deg, 95 deg, 110 deg, 130 deg]
compare: {model: mzm_bias, meter: cable}
monte_carlo: {trials: 300}
