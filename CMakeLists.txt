# Builds Inlay inside another project, by FetchContent or add_subdirectory; see docs/building.md.
cmake_minimum_required(VERSION 3.16...3.25)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(inlay VERSION ${version} LANGUAGES NONE)

set(INLAY_CARGO_PROFILE release CACHE STRING "Cargo's profile: release, or dev for assertions")
set(INLAY_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
set(INLAY_CARGO_ARCHIVE "" CACHE FILEPATH "A libinlay.a that cargo has built; cargo is then not run")

set(archive "${INLAY_CARGO_ARCHIVE}")
if(NOT archive)
  find_program(INLAY_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
  if(NOT INLAY_CARGO)
    message(FATAL_ERROR "Building Inlay needs Rust's cargo. Install Rust, or unpack Inlay's binary "
                        "archive and use find_package(inlay).")
  endif()
  string(REGEX REPLACE "^dev$" debug profile_directory "${INLAY_CARGO_PROFILE}")
  set(archive "${INLAY_CARGO_TARGET_DIR}/${profile_directory}/libinlay.a")
  # Cargo runs in every build, since it alone knows what is stale.
  add_custom_target(inlay_cargo
    COMMAND "${INLAY_CARGO}" build --locked --package inlay-mesh --lib
            --profile "${INLAY_CARGO_PROFILE}" --target-dir "${INLAY_CARGO_TARGET_DIR}"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    BYPRODUCTS "${archive}"
    USES_TERMINAL VERBATIM)
endif()

set(libraries "${PROJECT_BINARY_DIR}/lib")
set(products "${libraries}/libinlay.a" "${libraries}/libinlay.so.${PROJECT_VERSION}")
add_custom_command(OUTPUT ${products}
  COMMAND sh "${PROJECT_SOURCE_DIR}/cmake/libraries.sh" "${archive}" "${libraries}"
  DEPENDS "${archive}" cmake/libraries.sh
  COMMENT "Linking Inlay's libraries"
  VERBATIM)
add_custom_target(inlay_libraries ALL DEPENDS ${products})
if(TARGET inlay_cargo)
  add_dependencies(inlay_libraries inlay_cargo)
endif()

include(cmake/inlay-targets.cmake)
set(inlay_INCLUDE_DIR "${PROJECT_SOURCE_DIR}/include" CACHE INTERNAL "Inlay's headers and modules")
inlay_add_targets("${libraries}" "${inlay_INCLUDE_DIR}" ${PROJECT_VERSION})
add_dependencies(inlay::inlay inlay_libraries)
add_dependencies(inlay::static inlay_libraries)

# A host that installs itself needs the shared library beside it.
if(CMAKE_INSTALL_LIBDIR)
  set(destination "${CMAKE_INSTALL_LIBDIR}")
else()
  set(destination lib)
endif()
install(DIRECTORY "${libraries}/" DESTINATION "${destination}" COMPONENT inlay
  USE_SOURCE_PERMISSIONS FILES_MATCHING PATTERN "libinlay.so.*")
