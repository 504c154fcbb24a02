# Writes OUTPUT, a C++ file that holds each of FILES as a string, under its path from ROOT.
set(code "#include \"${MODULE}_resources.hpp\"\n\nusing namespace std::string_view_literals;\n\n")
string(APPEND code "const heapseg::system::Resources& heapseg::${MODULE}::resources() {\n"
                   "  static const system::Resources files{\n")
foreach(path IN LISTS FILES)
  file(READ "${path}" text)
  file(RELATIVE_PATH name "${ROOT}" "${path}")
  string(APPEND code "{\"${name}\", R\"embedded(${text})embedded\"sv},\n")
endforeach()
string(APPEND code "  };\n  return files;\n}\n")
file(WRITE "${OUTPUT}" "${code}")
