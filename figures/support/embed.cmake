# Writes OUTPUT, a C++ file that holds each of FILES (relative to ROOT) as a string.
set(code "#include \"support/resources.hpp\"\n\nusing namespace std::string_view_literals;\n\n")
string(APPEND code "const heapseg::Resources& heapseg::resources() {\n  static const Resources files{\n")
foreach(name IN LISTS FILES)
  file(READ "${ROOT}/${name}" text)
  string(APPEND code "{\"${name}\", R\"embedded(${text})embedded\"sv},\n")
endforeach()
string(APPEND code "  };\n  return files;\n}\n")
file(WRITE "${OUTPUT}" "${code}")
