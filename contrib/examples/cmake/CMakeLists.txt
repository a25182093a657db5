# cmake -B build && cmake --build build
cmake_minimum_required(VERSION 3.20)
project(thermometer C)

# fieldc is a tool of the build machine, so look outside a toolchain's root path.
find_package(fieldc 0.1 REQUIRED NO_CMAKE_FIND_ROOT_PATH)

add_executable(thermometer ../main.c)
fieldc_generate(TARGET thermometer INPUT ../thermometer.gsd OVERLAY ../thermometer.yaml ROLE device)
