// Quantities with units. The program works in mm and s.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace heapseg::tables {

struct Unit {
  enum class Kind { length, time, mass };
  std::string_view name;
  Kind kind;
  double size;  ///< in mm, s or g
};

/// Knows each unit in its usual spellings, such as "µm", "um" and "microns".
std::optional<Unit> find_unit(std::string_view spelling);
bool is_unit_of(Unit::Kind kind, std::string_view spelling);

/// The millimetres in one `unit`. Throws InputError, with the nearest right one, if it is unknown.
double millimetres_in(std::string_view unit);

/// "30 s" gives 30 and "s". The number ends before the first letter that starts no exponent.
std::pair<double, std::string_view> split_quantity(std::string_view text);

/// "490", "49cm" or "0.49 m", in mm.
double typed_length(std::string_view text);

/// "0.8", "8e-7m2/s", "8e-7 m²/s", "8e-7 m^2 s^-1" or "0.48 cm2/min", in mm²/s.
double typed_area_rate(std::string_view text);

/// "15200", "15.2cm3/s", "0.9 L/min" or "0.055 m³/h", in mm³/s. With a bulk density (in kg/m³
/// unless it has a unit), also a mass rate such as "20t/h".
double typed_volume_rate(std::string_view text, std::optional<std::string_view> bulk_density = {});

/// A column's name, split into what it holds and in which unit.
struct Heading {
  std::string name;  ///< as plain_name() spells it
  std::string unit;  ///< in lower case; "%" for percent; empty if there is none, or it is "-"
};

/// Reads "x (mm)", "x [mm]", "x/mm", "x_mm", "x in mm", "c %" and "c_percent".
Heading split_heading(std::string_view heading);

}  // namespace heapseg::tables
