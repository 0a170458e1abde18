kerrline: 1
name: "Leung, Figs. 4-6 to 4-11: the best split, and the beats of the linearised modulators"

params: {case: 2, split: 0.88 + 0.05 * ($case - 1) - 0.01 * ($case - 1) * ($case - 2), drive_ratio: 1.5 + $case / 2, omi: 4 %}

sweep:
  case: [1, 2, 3]
  omi: {from: 1 %, to: 7 %, count: 25}
compare:
  - {model: dpmz_split, variant: as_published, metrics: nulling_split}
  - {model: dpmz_distortion, metrics: [ctb, third_order, fifth_order]}
