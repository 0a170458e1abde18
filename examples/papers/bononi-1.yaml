kerrline: 1
name: "Bononi et al., Fig. 1: penalty against the phase error"

params: {sigma: 0.1, format: dqpsk}

sweep:
  format: [dqpsk, qpsk]
  sigma: {from: 0, to: 0.17, count: 18}
compare: {model: psk_penalty, variance: $sigma^2, metrics: [penalty, fitted_penalty]}
