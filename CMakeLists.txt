cmake_minimum_required(VERSION 3.17)
project(issf_safety_filter)

find_package(ament_cmake REQUIRED)
find_package(rosidl_default_generators REQUIRED)
find_package(geometry_msgs REQUIRED)
find_package(std_msgs REQUIRED)

file(GLOB messages RELATIVE "${PROJECT_SOURCE_DIR}" CONFIGURE_DEPENDS msg/*.msg)
rosidl_generate_interfaces(${PROJECT_NAME} ${messages} DEPENDENCIES geometry_msgs std_msgs)

find_program(NODE_EXECUTABLE node)
find_program(NPM_EXECUTABLE npm)
if(NOT NODE_EXECUTABLE OR NOT NPM_EXECUTABLE)
  message(FATAL_ERROR "node and npm must be on PATH. Install Node.js 20.20.2 or later, from https://nodejs.org")
endif()

# The TypeScript is compiled in a copy, which leaves the source tree clean. The script does only what is out of date.
set(compiled "${PROJECT_BINARY_DIR}/compiled")
file(MAKE_DIRECTORY "${compiled}")
add_custom_target(typescript ALL
  COMMAND "${CMAKE_COMMAND}" -E rm -rf "${compiled}/src"
  COMMAND "${CMAKE_COMMAND}" -E copy_directory src "${compiled}/src"
  COMMAND "${CMAKE_COMMAND}" -E copy_directory scripts "${compiled}/scripts"
  COMMAND "${CMAKE_COMMAND}" -E copy package.json package-lock.json tsconfig.json "${compiled}"
  COMMAND "${NODE_EXECUTABLE}" "${compiled}/scripts/build.js"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  VERBATIM)

# What is installed has no development packages.
set(runtime "${PROJECT_BINARY_DIR}/runtime")
file(MAKE_DIRECTORY "${runtime}")
add_custom_command(OUTPUT "${runtime}/installed"
  COMMAND "${CMAKE_COMMAND}" -E copy "${PROJECT_SOURCE_DIR}/package.json" "${PROJECT_SOURCE_DIR}/package-lock.json" .
  COMMAND "${NPM_EXECUTABLE}" ci --omit=dev --ignore-scripts --no-audit --no-fund
  COMMAND "${CMAKE_COMMAND}" -E touch installed
  DEPENDS "${PROJECT_SOURCE_DIR}/package.json" "${PROJECT_SOURCE_DIR}/package-lock.json"
  WORKING_DIRECTORY "${runtime}"
  VERBATIM)
add_custom_target(runtime_packages ALL DEPENDS "${runtime}/installed")
add_dependencies(runtime_packages typescript)

# Copied even under --symlink-install: Node follows links, and would look for config/ and msg/ in the build folder.
install(CODE "
  set(share \"\${CMAKE_INSTALL_PREFIX}/share/${PROJECT_NAME}\")
  file(REMOVE_RECURSE \"\$ENV{DESTDIR}\${share}/dist\" \"\$ENV{DESTDIR}\${share}/node_modules\")
  file(INSTALL \"${compiled}/dist\" \"${runtime}/node_modules\" \"${runtime}/package.json\" DESTINATION \"\${share}\" MESSAGE_NEVER)")
install(DIRECTORY config launch DESTINATION share/${PROJECT_NAME} PATTERN __pycache__ EXCLUDE)

# A program for `ros2 run`. It becomes the Node process, so that signals reach the node itself.
function(install_command name subcommand)
  configure_file(scripts/command.sh.in "${PROJECT_BINARY_DIR}/commands/${name}" @ONLY)
  install(PROGRAMS "${PROJECT_BINARY_DIR}/commands/${name}" DESTINATION lib/${PROJECT_NAME})
endfunction()

install_command(safety_filter run)
install_command(safety_watchdog watchdog)
install_command(issf-filter "")

ament_export_dependencies(rosidl_default_runtime)
ament_package()
