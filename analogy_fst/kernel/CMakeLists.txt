cmake_minimum_required(VERSION 3.18)
project(analogy_kernel LANGUAGES CXX)

option(ANALOGY_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

# A top-level module, so that it is found even when Python runs in a checkout, where the
# source folder hides the installed package.
nanobind_add_module(_analogy_kernel NOMINSIZE
  module.cpp
  bind_words.cpp
  reach.cpp lattice.cpp ranker.cpp shortcut.cpp scores.cpp
  bind_lexicon.cpp
  automaton.cpp word_index.cpp swaps.cpp derivation.cpp extension.cpp
  cuts.cpp rules.cpp shortlist.cpp proposer.cpp clusters.cpp
  bind_alignment.cpp
)
target_compile_options(_analogy_kernel PRIVATE -Wall -Wextra)
# Headers take most of the compile time, so the files are compiled in two batches. File-local
# names must therefore differ between files.
set_target_properties(_analogy_kernel PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)

if(ANALOGY_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(_analogy_kernel PRIVATE ${sanitizers} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
  target_link_options(_analogy_kernel PRIVATE ${sanitizers})
endif()

install(TARGETS _analogy_kernel LIBRARY DESTINATION .)
