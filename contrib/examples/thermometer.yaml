version: 1

parameters:
  samples: {from: Samples to average, max: 16}
