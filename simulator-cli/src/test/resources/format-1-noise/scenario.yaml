kerrline: 1
name: A checkpoint of format 1 with two trials, and the results of its release for four
grid: {resolution: 1 GHz, samples: 256}
blocks:
  laser: {type: laser, power: -25 dBm}
  other: {type: laser, power: -20 dBm, offset: 50 GHz}
  both: {type: mux, from: [laser, other], field: total}
  amplifier: {type: edfa, gain: 20 dB, ase_polarisations: signal}
  drop: {type: demux, bandwidth: 20 GHz, shape: gaussian}
  split: {type: polarisation_splitter, angle: 30 deg}
  notch: {type: optical_filter, from: split.y, bandwidth: 5 GHz, offset: 2 GHz, stop: true, shape: butterworth}
  join: {type: coupler, from: {in1: split.x, in2: notch}}
  booster: {type: edfa, output_power: 0 dBm}
  osnr: {type: osnr_meter}
  power: {type: power_meter, from: booster}
