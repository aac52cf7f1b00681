# yaml-language-server: $schema=../schemas/config.schema.json
#
# A bench with a span micrometer and a runout indicator. Change the ports and the gear, then run
# `gearqc check --config FILE`. A bare number is in mm or degrees; a limit names its unit.

station: bench-1                   # one level of every topic
data_dir: /var/lib/gearqc          # the journal and the command socket

mqtt:
  broker: mqtt://127.0.0.1:1883
  trace_readings: false            # a trace is sent once, in its result, and not also point by point

web:
  listen: 127.0.0.1:8088           # the station page

instruments:
  micrometer:
    driver: mitutoyo-mux
    port: /dev/ttyUSB0             # better: its link under /dev/serial/by-id, which survives a replug
    channel: 1
    resolution: 0.001 mm           # frames with other decimals, as in inches, are refused
  indicator:
    driver: opto-rs232
    port: /dev/ttyUSB1
    resolution: 0.001 mm

parts:
  pinion-25:
    name: Pinion, 25 teeth
    gear: {teeth: 25, module: 3, pressure_angle: 20, face_width: 20}
    accuracy: 8-B GOST 1643-81     # as the drawing writes it
    steps:
      - method: span               # the teeth to span are computed unless `span_teeth` gives them
        instrument: micrometer
      - method: runout
        instrument: indicator
        limits:
          F_r: {upper: 40 um}      # the drawing's limit replaces the standard's 45 um

# spc: {subgroup: 5}               # control charts are of single gears unless this says otherwise
# parts_dir: parts                 # more parts, one to a file

auto_start: pinion-25              # the first press of a data button begins the next gear
