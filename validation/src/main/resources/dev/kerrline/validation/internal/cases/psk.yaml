kerrline: 1
name: Four-phase signals in white noise, behind a matched filter
params: {format: qpsk, snr: 10 dB}
grid: {resolution: 10 GHz / 4096, samples: 8192}
diagrams:
  qpsk:
    inputs: [signal, reference]
    blocks:
      rx: {type: coherent_rx, from: [signal, reference]}
  dqpsk:
    inputs: [signal, reference]
    blocks:
      rx: {type: direct_rx, from: [signal, reference], shape: root_raised_cosine, bandwidth: 10 GHz}
blocks:
  tx: {type: baseband_tx, format: $format, symbol_rate: 10 GBd, pulse: rrc, power: 0 dBm}
  noise: {type: noise_loading, osnr: $snr, bandwidth: 5 GHz, ase_polarisations: signal}
  end: {type: $format, from: [noise, tx]}
monte_carlo: {trials: 1200}
compare: {model: psk_ber, meter: end.rx}
