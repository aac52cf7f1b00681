# yaml-language-server: $schema=../schemas/config.schema.json
#
# Every method once, on a simulated bench:
#
#   gearqcd --config config/every-check.yaml
#   gearqc simulate --config config/every-check.yaml --part wheel --interval 0

station: lab
data_dir: demo-run/lab
mqtt:
  broker: mqtt://127.0.0.1:1883

instruments:
  micrometer:
    driver: mitutoyo-mux
    port: demo-run/micrometer
    resolution: 0.001 mm
    uncertainty: 2 um              # carried through to each characteristic
    debounce: 0
  probe:
    driver: opto-rs232
    port: demo-run/probe
    resolution: 0.0001 mm
    uncertainty: 0.5 um
    debounce: 0

tolerance_tables: tables           # a file, a folder, or a list of them

parts:
  wheel:
    gear: {teeth: 32, module: 2.5, helix_angle: 15, profile_shift: 0.2, face_width: 30}
    accuracy: [ISO 1328-1:1995 grade 7, DIN 3967 cd25]
    temperature: 23                # sizes are corrected to 20 °C
    material: steel
    steps:
      - {method: attribute, name: visual, instrument: manual}
      - method: size
        name: bore
        instrument: micrometer
        limits: {size: {lower: 30 mm, upper: 30.021 mm}}
      - {method: span, instrument: micrometer}
      - {method: over-pins, instrument: micrometer, ball: 4.5}
      - {method: chordal, instrument: micrometer, chord: constant}
      - {method: rack-shift, instrument: probe}
      # A real operator needs a pause such as 3 s, so that a surplus press begins no step.
      - {method: runout, instrument: probe, pause: 0}
      - {method: pitch, instrument: probe, pause: 0}
      - {method: pin-pitch, instrument: probe, pause: 0, limits: {V_M: {upper: 20 um}}}
      - {method: base-pitch, instrument: probe, pause: 0, limits: {f_pb: {upper: 11 um}}}   # plus or minus
      - {method: profile, instrument: probe, pause: 0, readings: 25, start: 12, range: {from: 13, to: 35}}
      - {method: helix, instrument: probe, pause: 0, readings: 31, range: {from: 1.5, to: 28.5}}
      - {method: contact-line, instrument: probe, pause: 0, readings: 16, limits: {F_k: {upper: 20 um}}}
      - {method: axial-pitch, instrument: micrometer, readings: 1, limits: {f_px_single: {upper: 15 um}}}
      - {method: double-flank, instrument: probe, pause: 0, readings: 256}
      - method: single-flank
        instrument: probe
        pause: 0
        readings: 256
        contact_ratio: 2.6
        runout_step: runout        # with `flank`, this gives the rolling error F_c
        flank: leading

  drive:
    gear: {teeth: 25, module: 3}
    accuracy: 8-B GOST 1643-81
    steps:
      - {method: backlash, instrument: probe, centre_distance: 112.5}
      - {method: centre-distance, instrument: micrometer, centre_distance: 112.5}
      - method: contact-pattern
        instrument: manual
        limits:
          contact_length: {lower: 50 %}
          contact_height: {lower: 40 %}

  ring:
    gear: {teeth: 60, module: 2, internal: true}
    accuracy: 8-B GOST 1643-81
    guard_band: true               # within its uncertainty of a limit, a value is `uncertain`
    steps:
      - {method: over-pins, instrument: micrometer, pin: 3.5}

  bevel:
    gear: {kind: bevel, teeth: 20, module: 4, cone_angle: 26°34'}
    accuracy: 8-C WORKS 12         # a standard that only tables/works-12.csv knows
    steps:
      - {method: chordal, instrument: micrometer}
      - {method: runout, instrument: probe}

  worm:
    gear: {kind: worm, teeth: 2, module: 4, reference_diameter: 40}
    steps:
      - method: three-wire
        instrument: micrometer
        wire: 6.5
        limits: {E_Ms: {lower: -300 um, upper: -150 um}}
