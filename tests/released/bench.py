"""An operator at the station of bench.yaml."""

from bench_kit import mux
from rig import opto
from witness import use_configuration

ZERO = 1.84
# These are in µm.
HELIX = [0, 1, 3, 4, 6, 7, 7, 9]
GAPS = [0, 6, 10, 12, 11, 5, 0, -6, -11, -12, -10, -5]
SPANS = [13.640, 13.644, 13.647]


class Bench:
    def __init__(self, rig):
        self.rig = rig
        self.ports = use_configuration(rig, "bench")

    def zero(self):
        self.ports["indicator"].send(opto(ZERO))
        self.rig.wait_status(lambda status: status["instruments"]["indicator"]["zero"])

    def scan(self, serial, lot):
        self.ports["scanner"].send(f"pinion;{serial};{lot};QC 2\r".encode())
        self.rig.wait_status(lambda status: status["inspection"]["serial"] == serial)

    def trace(self, slope=0):
        """Follows a trigger. The points are 2 mm apart, and the slide gives a position at each mm."""
        for mm in range(15):
            height = (HELIX[mm // 2] + HELIX[(mm + 1) // 2]) // 2 + slope * mm // 14
            self.ports["stage"].send(mux(height / 1000), mux(mm, channel=2))
        self.rig.wait_taken(8, 0, 0)

    def gaps(self, values):
        self.ports["indicator"].send(*(opto(ZERO + um / 1000) for um in values))

    def spans(self, thicker=0):
        self.ports["micrometer"].send(*(mux(span + thicker / 1000) for span in SPANS))
        self.rig.wait_taken()

    def measure(self, thicker=0, spread=0):
        """Measures the whole of the gear in hand. Both numbers are in µm."""
        self.rig.run("trigger")
        self.trace(spread)
        self.gaps([gap + spread * (gap == max(GAPS)) for gap in GAPS])
        self.rig.wait_taken(8, 12, 0)
        self.spans(thicker)

    def measure_baseline(self):
        """Six gears, A-1 to A-6, of which the first three are lot L1 and the others L2."""
        for number, (thicker, spread) in enumerate([(0, 0), (4, 2), (-3, 1), (2, 3), (-1, 1), (1, 2)], 1):
            self.scan(f"A-{number}", "L1" if number <= 3 else "L2")
            self.measure(thicker, spread)
