kerrline: 1
name: "Leung, Figs. 5-10 to 5-12: four-wave mixing against spacing, in four fibres"

params: {spacing: 25 GHz, power: -15.6 dBm, fibre: smf}

grid: {resolution: $spacing, samples: 4}

blocks:
  low: {type: laser, power: $power}
  high: {type: laser, offset: $spacing, power: $power}
  mux: {type: mux, from: [low, high], field: total}
  span: {type: fiber, preset: $fibre, length: 10 km}
  drop: {type: demux, offset: -$spacing, bandwidth: $spacing}
  product: {type: power_meter}

sweep:
  fibre: [smf, pure_silica, nzdsf_plus, nzdsf_minus]
  spacing: {from: 1 GHz, to: 200 GHz, count: 40, scale: log}
