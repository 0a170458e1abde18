kerrline: 1
name: "Leung, Figs. 2-2 and 2-3: beats on each channel"

params: {count: 78}

compare: {model: beat_counts}
