fieldc_generate(TARGET encoders INPUT ../../samples/ex58/ex58.xml DEVICE "#1")
fieldc_generate(TARGET encoders INPUT ../../samples/sfa/sfa.eds BACKEND canopennode
  NODE_ID 5 OPTIONS --keep-going)

# It needs the stack's headers, which are not here.
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/encoders_fieldc_2/OD.c"
  TARGET_DIRECTORY encoders PROPERTIES HEADER_FILE_ONLY TRUE)
