#pragma once

#include <string_view>

#include <gearqc/metrology/plan.hpp>
#include <gearqc/metrology/units.hpp>

/// Every characteristic that a method can report. No two names differ by letter case alone.
namespace gearqc::symbols {

constexpr Symbol magnitude(std::string_view name, std::string_view meaning, Norm norm) {
  return {name, meaning, Unit::micrometre, Bounds::upper, norm};
}

constexpr Symbol plus_minus(std::string_view name, std::string_view meaning, Norm norm) {
  return {name, meaning, Unit::micrometre, Bounds::symmetric, norm};
}

constexpr Symbol extreme(std::string_view name, std::string_view meaning, Norm norm) {
  return {name, meaning, Unit::micrometre, Bounds::symmetric, norm, nullptr, true};
}

/// A deviation of the tooth's thickness, by whatever means it is measured.
constexpr Symbol allowance(std::string_view name, std::string_view meaning) {
  return {name, meaning, Unit::micrometre, Bounds::both, Norm::backlash};
}

constexpr Symbol size(std::string_view name, std::string_view meaning, const Symbol& deviation) {
  return {name, meaning, Unit::millimetre, Bounds::both, deviation.norm, &deviation};
}

using enum Norm;

inline constexpr Symbol mean_span_deviation = allowance("E_Wms", "deviation of the mean span");
inline constexpr Symbol mean_span = size("W_m", "mean span", mean_span_deviation);
inline constexpr Symbol longest_span = allowance("E_Wsr", "deviation of the longest span");
inline constexpr Symbol shortest_span = allowance("E_Wir", "deviation of the shortest span");
inline constexpr Symbol span_variation = magnitude("F_vW", "span variation", kinematic);

inline constexpr Symbol chord_deviation = allowance("E_cs", "deviation of the mean chord");
inline constexpr Symbol mean_chord = size("s_m", "mean chord", chord_deviation);
inline constexpr Symbol thickest_tooth = allowance("E_csr", "thickness deviation, thickest");
inline constexpr Symbol thinnest_tooth = allowance("E_cir", "thickness deviation, thinnest");
inline constexpr Symbol thickness_variation = magnitude("T_cr", "thickness variation", backlash);

inline constexpr Symbol pin_size_deviation = allowance("E_Ms", "deviation of the size over pins");
inline constexpr Symbol largest_pin_size =
    allowance("E_Msr", "deviation of the largest size over pins");
inline constexpr Symbol smallest_pin_size =
    allowance("E_Mir", "deviation of the smallest size over pins");
inline constexpr Symbol pin_size = size("M_m", "mean size over pins", pin_size_deviation);

inline constexpr Symbol rack_shift = allowance("E_Hs", "mean rack shift");
inline constexpr Symbol highest_rack_shift = allowance("E_Hsr", "rack shift, highest");
inline constexpr Symbol lowest_rack_shift = allowance("E_Hir", "rack shift, lowest");

inline constexpr Symbol runout = magnitude("F_r", "radial runout", kinematic);
inline constexpr Symbol eccentricity =
    magnitude("eccentricity", "eccentricity of the teeth", kinematic);

inline constexpr Symbol single_pitch = extreme("f_pt", "single pitch deviation", smoothness);
inline constexpr Symbol adjacent_pitch = magnitude("f_u", "adjacent pitch difference", smoothness);
inline constexpr Symbol total_pitch =
    magnitude("F_p", "total cumulative pitch deviation", kinematic);
inline constexpr Symbol sector_pitch = magnitude("F_pk", "sector pitch deviation", kinematic);
inline constexpr Symbol pin_pitch_variation =
    magnitude("V_M", "pitch variation over pins", smoothness);
inline constexpr Symbol base_pitch_deviation = extreme("f_pb", "base pitch deviation", smoothness);
inline constexpr Symbol pressure_angle_deviation{"delta_alpha", "pressure angle deviation",
                                                 Unit::arc_minute, Bounds::symmetric, smoothness};
inline constexpr Symbol single_axial_pitch =
    extreme("f_px_single", "single axial pitch deviation", contact);
inline constexpr Symbol total_axial_pitch =
    magnitude("F_px", "cumulative axial pitch deviation", contact);

inline constexpr Symbol total_profile = magnitude("f_f", "total profile deviation", smoothness);
inline constexpr Symbol profile_slope =
    plus_minus("f_Halpha", "profile slope deviation", smoothness);
inline constexpr Symbol profile_form = magnitude("f_falpha", "profile form deviation", smoothness);
inline constexpr Symbol base_radius_deviation =
    plus_minus("delta_r_b", "base radius deviation", smoothness);
inline constexpr Symbol profile_shape{"shape", "the profile's shape", Unit::micrometre,
                                      Bounds::none, smoothness};

inline constexpr Symbol total_helix = magnitude("F_beta", "total helix deviation", contact);
inline constexpr Symbol helix_slope = plus_minus("f_Hbeta", "helix slope deviation", contact);
inline constexpr Symbol helix_form = magnitude("f_fbeta", "helix form deviation", contact);
inline constexpr Symbol total_contact_line = magnitude("F_k", "contact line deviation", contact);
inline constexpr Symbol contact_line_form =
    magnitude("f_fk", "straightness of the contact line", contact);

inline constexpr Symbol double_flank_total =
    magnitude("F_id", "total radial composite deviation", kinematic);
inline constexpr Symbol double_flank_tooth =
    magnitude("f_id_tooth", "radial composite deviation in a pitch", smoothness);
inline constexpr Symbol measuring_centre_distance =
    allowance("E_a", "deviation of the centre distance");

inline constexpr Symbol single_flank_total =
    magnitude("F_is", "total transmission error", kinematic);
inline constexpr Symbol single_flank_tooth =
    magnitude("f_is_tooth", "transmission error in a pitch", smoothness);
inline constexpr Symbol cyclic_error = magnitude("f_zk", "largest cyclic error", smoothness);
inline constexpr Symbol tooth_cyclic_error =
    magnitude("f_zz", "cyclic error of the tooth order", smoothness);
inline constexpr Symbol rolling_error = magnitude("F_c", "rolling error", kinematic);

inline constexpr Symbol normal_backlash{"j_n", "normal backlash", Unit::micrometre, Bounds::lower,
                                        backlash};
inline constexpr Symbol centre_distance_deviation =
    plus_minus("f_a", "centre distance deviation", backlash);
inline constexpr Symbol contact_length{"contact_length", "contact pattern along the tooth",
                                       Unit::percent, Bounds::lower, contact};
inline constexpr Symbol contact_height{"contact_height", "contact pattern up the tooth",
                                       Unit::percent, Bounds::lower, contact};

inline constexpr Symbol plain_size{"size", "size", Unit::millimetre, Bounds::both};
inline constexpr Symbol answer{"ok", "in order", Unit::yes_no, Bounds::none};

}  // namespace gearqc::symbols
