kerrline: 1
name: Response of a CW probe to a pump's modulation, in the probe's time
params:
  f: 5 GHz
  offset: -100 GHz
  power: -20 dBm
  depth: 0.01
  wavelength: 1559 nm
  spans: 1
  length: 114 km
  loss: 0.25 dB/km
  dispersion: 2.9 ps/nm/km
  gamma: 1.722 /W/km
  compensation: 0 ps/nm
  second: 0 km
  third: 0 km
  pre: 0
  cancel: 0
  left: 0 ps/nm
  end: 0 ps/nm
  effects: [xpm]
  field: separate
  resolution: $f
  samples: 64
  compare: []
grid: {resolution: $resolution, samples: $samples}
diagrams:
  span:
    params: {km: $length, d: $dispersion, kerr: $gamma}
    blocks:
      fibre:
        type: fiber
        length: $km
        loss: $loss
        wavelength: $wavelength
        frame: $wavelength
        dispersion: $d
        gamma: $kerr
        area: 78 um^2
        raman_slope: 5e-15 m/W/THz
        effects: $effects
      amp: {type: edfa, gain: $loss * $km, noise_figure: none}
blocks:
  tone: {type: tones, first: $f, amplitude: $depth * 1 V, phases: zero}
  laser: {type: laser, wavelength: $wavelength, offset: $offset, power: $power}
  pump: {type: intensity_modulator, from: [laser, tone]}
  monitor: {type: photodiode, noise: []}
  drive: {type: tone_meter, frequency: $f}
  probe: {type: laser, wavelength: $wavelength, power: $power}
  mux: {type: mux, from: [pump, probe], field: $field}
  before:
    type: repeat
    count: $pre
    blocks:
      rule:
        type: dispersion_compensator
        wavelength: $wavelength
        frame: $wavelength
        straight_line: {dispersion: $dispersion, loss: $loss, spans: $spans, residual: $left}
  line:
    type: repeat
    count: $spans
    blocks:
      span: {type: span}
      dcm: {type: dispersion_compensator, wavelength: $wavelength, frame: $wavelength, dispersion: $compensation}
  next: {type: span, km: $second}
  pad: {type: attenuator, loss: 6.5 dB}
  last: {type: span, km: $third, d: 17 ps/nm/km, kerr: 1.184 /W/km}
  after: {type: dispersion_compensator, wavelength: $wavelength, frame: $wavelength, cancel: $cancel, dispersion: $end}
  demux: {type: demux, wavelength: $wavelength, bandwidth: 0.999 * abs($offset)}
  angle: {type: phase_detector}
  phase: {type: tone_meter, frequency: $f}
  pd: {type: photodiode, from: demux, noise: []}
  intensity: {type: tone_meter, frequency: $f}
compare: $compare
