# What every-check.yaml lacks: streams, a polled gauge, a scanner, calibration and short charts.

station: bench-1
data_dir: data
mqtt:
  broker: mqtt://127.0.0.1:1883
  accept_commands: true
spc: {baseline: 5}
retention: {readings: forever}     # The recorded journal grows older every day.

instruments:
  probe: {driver: mitutoyo-mux, port: stage, channel: 1, trigger: stream, resolution: 0.001 mm}
  slide: {driver: mitutoyo-mux, port: stage, channel: 2, trigger: stream}
  indicator:
    driver: opto-rs232
    port: indicator
    resolution: 0.001 mm
    serial_number: I-5
    calibration_due: 2020-01-31
    debounce: 0
  micrometer:
    driver: mitutoyo-mux
    port: micrometer
    uncertainty: 2 um
    serial_number: M-77
    calibration_due: 2999-01-31
    debounce: 0
  caliper: {driver: mitutoyo-mux, port: caliper, trigger: poll, timeout: 10 s, resolution: 0.001 mm}
  scanner:
    driver: text
    port: scanner
    role: scanner
    pattern: '(?P<part>[^;]+);(?P<serial>[^;]+);(?P<lot>[^;]+);(?P<operator>.+)'

parts:
  pinion:
    name: Pinion 12
    gear: {teeth: 12, module: 3, face_width: 14}
    accuracy: 8-B GOST 1643-81
    steps:
      - {method: helix, instrument: probe, against: slide, readings: 8, limits: {F_beta: {upper: 18 um}}}
      - {method: runout, instrument: indicator}
      - {method: span, instrument: micrometer, readings: 3, sampled: true}

  sleeve:
    gear: {teeth: 12, module: 3}
    spc: {subgroup: 2}
    steps:
      - {method: size, name: bore, instrument: caliper, limits: {size: {lower: 20 mm, upper: 20.021 mm}}}
