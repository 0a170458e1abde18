kerrline: 1
name: "Hui et al., Fig. 6: crosstalk waveforms"
include: parts/links.yaml

params: {power: 11.5 dBm, offset: -100 GHz, bit_rate: 10 GHz, rise_time: 0.453 / $bit_rate, bandwidth: 7.5 GHz, first_span: 130 km, spans_after: 1, second_span: $spans_after * 115 km, third_span: $spans_after * 75 km}

grid: {resolution: $bit_rate / 127, samples: 2048}

blocks:
  light: {type: prbs_and_probe}
  pump: {type: waveform_probe}
  link: {type: hui_link}
  receiver: {type: probe_receiver}
  probe: {type: waveform_probe}
  crosstalk: {type: waveform_meter}

sweep:
  spans_after: [0, 1]
