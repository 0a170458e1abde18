kerrline: 1
name: Four-wave mixing of CW waves in one field
params: {resolution: 25 GHz, offsets: [0 Hz, $resolution], product: -$resolution, power: 0 dBm, compare: []}
grid: {resolution: $resolution, samples: 16}
blocks:
  waves:
    type: each
    values: $offsets
    blocks:
      laser: {type: laser, offset: $value, power: $power}
  mux: {type: mux, field: total}
  span: {type: fiber, length: 10 km, loss: 0.22 dB/km, dispersion: 17 ps/nm/km, gamma: 1.3928 /W/km}
  demux: {type: demux, offset: $product, bandwidth: $resolution}
  product: {type: power_meter}
compare: $compare
