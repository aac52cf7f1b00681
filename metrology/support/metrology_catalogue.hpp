#pragma once

#include <array>

#include "support/wording.hpp"

namespace gearqc {

/// The English wording of every phrase that the library makes. Codes and the names of arguments
/// are stored in journals and sent in messages, so they never change.
inline constexpr auto metrology_catalogue = std::to_array<Wording>({
    // Reasons for refusing a reading.
    {"reading-in-wrong-dimension", "this step takes values in {unit}"},
    {"deviation-far-from-zero",
     R"(that is too far from 0 for a deviation; zero the gauge at the nominal size, or see "master" and "nominal")"},
    {"whole-size-despite-master",
     R"(that is the whole size, but "master" says the gauge shows 0 at {master}; for a gauge that shows whole sizes, set "master: 0")"},
    {"size-in-inches", "that is the size in inches ({size}); switch the gauge to mm"},
    {"size-in-mm-read-as-inches",
     R"(that is 25.4 times the size: the gauge shows mm, but its "unit" is set to inches)"},
    {"gauge-counts-backwards", R"(the gauge counts backwards; reverse it, or set "scale: -1")"},
    {"deviation-without-master",
     R"(about {nominal} was expected; a gauge zeroed on gauge blocks needs "master")"},
    {"far-from-nominal",
     "that is {distance} from the nominal {nominal}; check the part, and the gauge's seating and "
     "zero"},
    {"far-from-first-reading",
     "that is {distance} from the step's first reading ({first}); seat the gauge again, or undo "
     "the first reading if that one was wrong"},
    {"span-over-wrong-teeth",
     "that is the span over {count} tooth, and this gear is measured over {wanted}",
     "that is the span over {count} teeth, and this gear is measured over {wanted}"},
    {"span-over-wrong-spaces",
     "that is the span over {count} space, and this gear is measured over {wanted}",
     "that is the span over {count} spaces, and this gear is measured over {wanted}"},
    {"plain-size-in-inches", "about {expected} was expected; that is the size in inches"},
    {"plain-size-unexpected",
     "about {expected} was expected; check what is measured, and the gauge's zero"},
    {"angle-far-from-first-reading",
     "that is a quarter of a pitch or more from the first reading; give the error of the angle, "
     "and check its unit"},
    {"tooth-at-wrong-angle",
     R"(tooth {tooth} should be {degrees} degrees on from the first; check for a skipped tooth, or set "scale: -1" if the angles fall)"},
    {"backlash-negative",
     R"(backlash is never negative; rock the gear the other way, or set "scale: -1")"},
    {"backlash-too-large",
     "that is more than a tooth's thickness; check its unit, and the gauge's zero"},
    {"share-out-of-range", "give the share in per cent, from 0 to 100"},

    // Remarks on a characteristic.
    {"readings-all-equal", "every reading is the same: the probe may not have touched the gear"},
    {"readings-spread-too-wide", "the readings differ by {range}, more than twice the tolerance"},
    {"trace-covers-too-little",
     R"(the trace covers only {covered} of {wanted} {unit}; check "start", "spacing" and "range")"},
    {"shape-without-limit",
     "without a limit on f_f it cannot be told whether this is large enough to matter"},
    {"worst-reading-shown", "the reading furthest beyond the limit"},

    // Advice for the machine setter.
    {"infeed-keep", "The thickness is in the middle of its limits; keep the radial infeed"},
    {"infeed-deeper", "To centre the thickness, cut {depth} deeper (radial infeed)"},
    {"infeed-less-deep", "To centre the thickness, cut {depth} less deep (radial infeed)"},
    {"eccentricity-major",
     "{percent} % of F_r is an eccentricity of {eccentricity}, highest at gap {gap}; to lessen "
     "F_r, centre the blank on the machine"},
    {"eccentricity-minor",
     "{percent} % of F_r is an eccentricity of {eccentricity}, highest at gap {gap}; centring the "
     "blank would gain little"},
    {"indexing-suspected",
     "F_vW is large ({variation}) while F_r is small ({runout}): suspect the machine's indexing, "
     "not the blank's mounting"},

    // Instructions for a step.
    {"measure-span-over-teeth", "Span over {count} tooth", "Span over {count} teeth"},
    {"measure-span-over-spaces", "Span over {count} space", "Span over {count} spaces"},
    {"measure-runout", "Runout with the ball in each gap"},
    {"measure-worm-runout", "Runout with the ball in the thread, evenly round one turn"},
    {"measure-reference-chord", "Reference chord at a height of {height}"},
    {"measure-constant-chord", "Constant chord at a height of {height}"},
    {"measure-over-pins", "Size over two pins of {diameter}"},
    {"measure-over-balls", "Size over two balls of {diameter}"},
    {"measure-between-pins", "Size between two pins of {diameter}"},
    {"measure-between-balls", "Size between two balls of {diameter}"},
    {"measure-over-wires", "Size over three wires of {diameter}"},
    {"measure-rack-shift", "Rack shift with the tangential gauge"},
    {"measure-pitches", "Each pitch with the comparator"},
    {"measure-flank-positions", "The deviation of each flank's position"},
    {"measure-flank-angles", "The angle of each flank"},
    {"measure-pin-pitch", "Size over pins in neighbouring gaps"},
    {"measure-pin-pitch-with-diameter", "Size over pins of {diameter} in neighbouring gaps"},
    {"measure-base-pitch", "Base pitch with the comparator"},
    {"measure-axial-pitch", "Axial pitches, one after another"},
    {"measure-profile", "Profile from root to tip"},
    {"measure-helix", "Helix across the face"},
    {"measure-contact-line", "Along a line of contact"},
    {"measure-double-flank", "Centre distance against the master, over one turn"},
    {"measure-single-flank", "Transmission error against the master, over one turn"},
    {"measure-backlash", "Normal backlash of the drive"},
    {"measure-centre-distance", "Centre distance of the drive"},
    {"measure-contact-pattern",
     "Contact pattern in per cent of the tooth's length, then of its height"},
    {"measure-size", "Measure {name}"},
    {"check-attribute", "Is {name} in order? Yes or no"},
    {"measure-sampled", "{instruction}, at {count} place spread evenly round the gear",
     "{instruction}, at {count} places spread evenly round the gear"},

    // Instructions for one reading of a step.
    {"next-answer", "{instruction}, answer {number} of {total}"},
    {"next-gap", "{instruction}, gap {number} of {total}"},
    {"next-group", "{instruction}, group {number} of {total}"},
    {"next-pair", "{instruction}, pair {number} of {total}"},
    {"next-pitch", "{instruction}, pitch {number} of {total}"},
    {"next-place", "{instruction}, place {number} of {total}"},
    {"next-point", "{instruction}, point {number} of {total}"},
    {"next-tooth", "{instruction}, tooth {number} of {total}"},
    {"next-value", "{instruction}, value {number} of {total}"},

    // Notes for the set-up sheet.
    {"note-span-teeth-computed", "teeth to span: {count} (computed)"},
    {"note-span-teeth-given", "teeth to span: {count} (given)"},
    {"note-anvil-contact", "the anvils touch at a diameter of {diameter}"},
    {"note-probe-contact", "they touch at a diameter of {diameter}; the best diameter is {best}"},
    {"note-caliper-height", "set the caliper's height to {height}, for a tip diameter of {tip}"},
    {"note-back-cone", "measure at the outer end, on the back cone"},
    {"note-setting-roll", "zero the gauge on its setting roll; plus is a thicker tooth"},
    {"note-pitch-sector", "F_pk is taken across {count} pitch",
     "F_pk is taken across {count} pitches"},
    {"note-base-pitch", "the base pitch is {pitch}"},
    {"note-axial-pitch", "the axial pitch is {pitch}"},
    {"note-roll-spacing", "a reading every {degrees} deg of roll; plus is more material"},
    {"note-face-spacing", "a reading every {millimetres} mm; plus is more material"},
    {"note-base-diameter", "the base diameter is {diameter}"},
    {"note-zero-on-master-gear",
     "zero the indicator at the nominal centre distance with the master gear"},
    {"note-thermal-correction", "sizes are corrected to 20 °C, by {correction}"},
});

}  // namespace gearqc
