kerrline: 1
name: A third-order soliton over one period

params:
  order: 3
  width: 5 ps         # T0 of the sech
  beta2: -20 ps^2/km
  gamma: 1.3 /W/km

grid: {duration: 200 ps, samples: 1024}

blocks:
  pulse:
    type: pulse_source
    shape: sech
    fwhm: 1.762747174 * $width
    peak_power: $order^2 * abs($beta2) / ($gamma * $width^2)
  before: {type: pulse_meter}
  span:
    type: fiber
    length: pi / 2 * $width^2 / abs($beta2)
    loss: 0 dB/km
    beta2: $beta2
    gamma: $gamma
    snapshots: 60
  shape: {type: waveform_probe}
  after: {type: pulse_meter}
