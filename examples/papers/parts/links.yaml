kerrline: 1
name: The links that several figures share

# The papers' formulas leave out what leaks from one channel into another, so these links keep their bands separate.
diagrams:
  # One wavelength of single-sideband tones.
  ssb:
    params: {at: 0 GHz}
    outputs: {light: modulator, rf: rf}
    blocks:
      rf: {type: tones, first: $first, spacing: 186 MHz, count: $count, amplitude: 1 V}
      laser: {type: laser, offset: $at, power: $power + 3.0103 dB}
      modulator: {type: ssb_modulator, from: [laser, rf], omi_rms: $omi}

  smf:
    params: {km: 80 km, kerr: 1.32 /W/km}
    blocks:
      span: {type: fiber, length: $km, loss: 0.21 dB/km, dispersion: 17 ps/nm/km, gamma: $kerr, effects: [spm, xpm], brillouin: false}

  # Chen and Way's WDM link; the probe is the wavelength just above the middle.
  scm_wdm:
    outputs: {signal: pd, reference: "tx[floor($wavelengths / 2) + 1].source.rf"}
    blocks:
      tx:
        type: each
        count: $wavelengths
        blocks:
          source: {type: ssb, at: ($index - 1 - floor($wavelengths / 2)) * $wdm_spacing}
      mux: {type: mux, field: separate}
      fibre: {type: smf}
      drop: {type: demux, bandwidth: 70 GHz}
      preamplifier: {type: edfa, gain: 30 dB, noise_figure: 5 dB}
      ase_filter: {type: optical_filter, bandwidth: 70 GHz}
      pd: {type: photodiode, responsivity: 0.8 A/W, noise: []}

  # A span of Hui's link, with its loss restored.
  hui_span:
    params: {km: 100 km, d: 2.9 ps/nm/km, kerr: 1.722 /W/km}
    blocks:
      span: {type: fiber, length: $km, loss: 0.25 dB/km, wavelength: 1559 nm, dispersion: $d, gamma: $kerr, effects: [xpm], brillouin: false}
      amp: {type: edfa, gain: 0.25 dB/km * $km, noise_figure: none}

  # Up to two spans of NZDSF, and one of SMF launched 6.5 dB lower.
  hui_link:
    blocks:
      one: {type: hui_span, km: $first_span}
      two: {type: hui_span, km: $second_span}
      pad: {type: attenuator, loss: 6.5 dB}
      three: {type: hui_span, km: $third_span, d: 17 ps/nm/km, kerr: 1.184 /W/km}

  # A modulated pump beside a CW probe.
  pump_and_probe:
    params: {at: 1559 nm}
    blocks:
      laser: {type: laser, wavelength: $at, offset: $offset, power: $power}
      pump: {type: intensity_modulator, from: [laser, in]}
      probe: {type: laser, wavelength: $at, power: $power}
      mux: {type: mux, from: [pump, probe], field: separate}

  prbs_and_probe:
    blocks:
      pump: {type: baseband_tx, format: ook, symbol_rate: $bit_rate, pattern: prbs7, fixed: true, rise_time: $rise_time, wavelength: 1559 nm, offset: $offset, power: $power}
      probe: {type: laser, wavelength: 1559 nm, power: -20 dBm}
      mux: {type: mux, from: [pump, probe], field: separate}

  probe_receiver:
    blocks:
      drop: {type: demux, wavelength: 1559 nm, bandwidth: 190 GHz}
      pd: {type: photodiode, noise: []}
      filter: {type: electrical_filter, shape: gaussian, bandwidth: $bandwidth}

  # Bononi's line, with the straight-line rule before it and no dispersion left after it.
  managed:
    params: {switched_on: [xpm]}
    blocks:
      pre: {type: dispersion_compensator, straight_line: {dispersion: $dispersion, loss: 0.22 dB/km, spans: 15, residual: $residual}}
      line:
        type: repeat
        count: 15
        blocks:
          span: {type: fiber, length: 100 km, loss: 0.22 dB/km, dispersion: $dispersion, gamma: $gamma, effects: $switched_on}
          dcm: {type: dispersion_compensator, dispersion: $residual - $dispersion * 100 km}
          amp: {type: edfa, gain: 22 dB, noise_figure: none}
      post: {type: dispersion_compensator, cancel: 100 %}

  ook_neighbours:
    blocks:
      pumps:
        type: each
        values: [-2, -1, 1, 2]
        blocks:
          tx: {type: baseband_tx, format: ook, symbol_rate: 10 GBd, rise_time: 25 ps, offset: $value * $wdm_spacing, power: $power}

  # The thesis's link, with tones for its carriers.
  cable_link:
    outputs: {signal: pd, reference: rf}
    blocks:
      rf: {type: tones, first: 55.25 MHz, spacing: 6 MHz, count: 78, amplitude: $omi * 1 V / pi}
      laser: {type: laser, power: $booster_input + 3.0103 dB, rin: $rin}
      dpmz: {type: dpmz, from: [laser, rf], v_pi: 1 V, split: $split, drive_ratio: $drive_ratio}
      booster: {type: edfa, output_power: 17 dBm, noise_figure: 5 dB}
      plant: {type: splitter, ways: $users, excess_loss: $link_loss}
      pd: {type: photodiode, responsivity: $responsivity, thermal_noise: 7.2366 pA/sqrt(Hz)}
