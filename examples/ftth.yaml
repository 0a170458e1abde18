kerrline: 1
name: Fibre to the home, with video and data down and a remodulated carrier up (Leung's thesis)

# 78 AM-VSB channels and 1 Gb/s BPSK ride on one sideband, and a bare carrier on the other. The subscriber's etalon
# passes that carrier to the upstream modulator, and reflects the rest to the photodiode. The etalon's skirts also
# touch the second-order lines on both sides, which cancel only while they stay alike: compare cable with unfiltered.
params:
  omi: 4 %            # peak, per channel, at sync tip
  users: 8
  upstream: 7 GHz     # the carrier's offset
  etalon: 0.5 GHz     # its width

grid: {resolution: 15.625 kHz, samples: 2097152}

blocks:
  video: {type: video_tx, plan: ntsc, count: 78, amplitude: $omi * 5 V / pi}
  data: {type: subcarrier_tx, format: bpsk, symbol_rate: 1 GBd, first: 2 GHz, amplitude: $omi * 5 V / pi}
  downstream: {type: rf_combiner, from: [video, data]}
  carrier: {type: tones, first: $upstream, amplitude: 2 * $omi * 5 V / pi, phases: zero}
  hybrid: {type: rf_hybrid, from: {upper: carrier, lower: downstream}}
  laser: {type: laser, wavelength: 1550 nm, power: 6 dBm, rin: -160 dB/Hz}
  dpmz:
    type: dpmz
    from: {light: laser, drive: hybrid.arm1, drive2: hybrid.arm2}
    v_pi: 5 V
    split: 0.93
    drive_ratio: 2.5
    combine: polarisations
  booster: {type: edfa, output_power: 17 dBm, noise_figure: 5 dB}
  splitter: {type: splitter, ways: $users, excess_loss: 4 dB}
  fibre: {type: fiber, length: 10 km, loss: 0.22 dB/km, dispersion: 17 ps/nm/km, gamma: 1.39 /W/km}

  filter: {type: fabry_perot, offset: $upstream, bandwidth: $etalon, fsr: 100 GHz}
  pd: {type: photodiode, from: filter.reflected, responsivity: 0.9 A/W, thermal_noise: 7.24 pA/sqrt(Hz)}
  cable: {type: cable_meter, from: {signal: pd, reference: video}, channels: [1, 39]}
  picture: {type: video_rx, from: {signal: pd, reference: video}, channels: [39, 1, 78]}
  line: {type: waveform_probe}
  data_rx: {type: subcarrier_rx, from: {signal: pd, reference: data}}

  plain_pd: {type: photodiode, from: fibre, responsivity: 0.9 A/W, noise: []}
  unfiltered: {type: cable_meter, from: {signal: plain_pd, reference: video}, channels: [1]}

  # An etalon this wide lets some of the main carrier through, so a second one follows it.
  second_filter: {type: fabry_perot, from: filter, offset: $upstream, bandwidth: $etalon, fsr: 100 GHz}
  reply: {type: baseband_source, format: ook, symbol_rate: 1 GBd, amplitude: 2 V}
  remodulator: {type: push_pull_mzm, from: {light: second_filter, drive: reply}, v_pi: 4 V, insertion_loss: 3 dB}
  back: {type: fiber, length: 10 km, loss: 0.22 dB/km, dispersion: 17 ps/nm/km, gamma: 0 /W/km}
  office_amp: {type: edfa, gain: 30 dB, noise_figure: 5 dB}
  office_filter: {type: optical_filter, offset: $upstream, bandwidth: 3 GHz, shape: gaussian}
  office_pd: {type: photodiode, responsivity: 0.9 A/W, thermal_noise: 7.24 pA/sqrt(Hz)}
  low_pass: {type: electrical_filter, shape: bessel, bandwidth: 0.75 GHz}
  upstream_rx: {type: ook_rx, from: {signal: low_pass, reference: reply}}

monte_carlo: {trials: 8}
