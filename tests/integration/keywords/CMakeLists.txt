cmake_minimum_required(VERSION 3.20)
project(keywords C)
find_package(fieldc REQUIRED)

fieldc_generate(TARGET encoders INPUT ../samples/am58/am58.gse OVERLAY ../samples/am58/am58.yaml
  NAME plc ROLE master MODULES "Class 2")
fieldc_generate(TARGET table INPUT ../samples/sfa/sfa.eds TEMPLATES ../samples/templates)
add_subdirectory(more)
