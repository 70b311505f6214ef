lfc_test(manual)
add_dependencies(manual_test programs lfc_with_pass)

# lfc_with_pass is lfc as docs/adding-a-pass.md leaves it. Its pipeline is linked before the
# library's, and so takes its place.
set(page_file ${PROJECT_SOURCE_DIR}/docs/adding-a-pass.md)
set(pipeline_file ${PROJECT_SOURCE_DIR}/ir/pipeline.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_file} ${pipeline_file})
file(READ ${page_file} page)
file(READ ${pipeline_file} pipeline)

string(REGEX MATCH "```cpp\n(//[^`]*)```" block "${page}")
set(pass "${CMAKE_MATCH_1}")
string(REGEX MATCH "```cpp\n({{[^`]*)```" block "${page}")
string(REPLACE "{{\"index\"" "${CMAKE_MATCH_1}    {{\"index\"" pipeline "${pipeline}")
file(CONFIGURE OUTPUT pipeline_with_pass.cpp CONTENT "@pass@\n@pipeline@" @ONLY)

add_executable(lfc_with_pass ${CMAKE_CURRENT_BINARY_DIR}/pipeline_with_pass.cpp
               $<TARGET_OBJECTS:lfc>)
target_link_libraries(lfc_with_pass PRIVATE lfc_driver lfc_terminal lfc_prompt lfc_server)
set_target_properties(lfc_with_pass PROPERTIES OUTPUT_NAME lfc UNITY_BUILD OFF
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/with-pass)
target_compile_definitions(manual_test PRIVATE
                           LFC_WITH_PASS_DIR="${PROJECT_BINARY_DIR}/tests/with-pass")
