cmake_minimum_required(VERSION 3.18)
project(analogy_kernel LANGUAGES CXX)

option(ANALOGY_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

# Headers take most of the compile time, so the files are compiled in two groups, each as one
# unit. File-local names must therefore differ between the files of a group.
set(solver
  solver/batch.cpp
  solver/branch_and_bound.cpp
  solver/counting.cpp
  solver/lattice.cpp
  solver/n_best.cpp
  solver/reach.cpp
  solver/scores.cpp
)
set(lexicon
  lexicon/automaton.cpp
  lexicon/derivation.cpp
  lexicon/extension.cpp
  lexicon/lexicon_view.cpp
  lexicon/machine_body.cpp
  lexicon/overlaps.cpp
  lexicon/prefix_tree.cpp
  lexicon/product_search.cpp
  lexicon/swaps.cpp
  lexicon/word_index.cpp
)
set(morphology
  morphology/alternations.cpp
  morphology/clusters.cpp
  morphology/frame_matrix.cpp
  morphology/rule_composition.cpp
  morphology/rule_counts.cpp
  morphology/rule_evidence.cpp
)
set(rows rows/block.cpp rows/layout.cpp rows/row_format.cpp rows/utf8.cpp)
set(graphs graphs/average_link.cpp)
set(align align/aligner.cpp)
set(near near/edit_machine.cpp near/ending_changes.cpp near/near_search.cpp near/shared_stem.cpp)
set(strings
  strings/ngram_counts.cpp
  strings/ngram_model.cpp
  strings/ngram_search.cpp
  strings/sorted_words.cpp
)
set(transducer base/vectors.cpp transducer/network.cpp transducer/transducer.cpp)
set(bindings
  bindings/align.cpp
  bindings/batch.cpp
  bindings/features.cpp
  bindings/frames.cpp
  bindings/graphs.cpp
  bindings/lexicon.cpp
  bindings/module.cpp
  bindings/near.cpp
  bindings/rows.cpp
  bindings/rules.cpp
  bindings/solver.cpp
  bindings/strings.cpp
  bindings/transducer.cpp
)
set_source_files_properties(${solver} ${rows} ${bindings} PROPERTIES UNITY_GROUP solver_and_bindings)
set_source_files_properties(${lexicon} ${morphology} ${graphs} ${align} ${near} ${strings}
  ${transducer} PROPERTIES UNITY_GROUP others)

# A top-level module, so that it is found even when Python runs in a checkout, where the
# source folder hides the installed package. STABLE_ABI takes effect from Python 3.12.
nanobind_add_module(_analogy_kernel NOMINSIZE STABLE_ABI
  ${solver} ${rows} ${lexicon} ${morphology} ${graphs} ${align} ${near} ${strings} ${transducer}
  ${bindings})
set_target_properties(_analogy_kernel PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_include_directories(_analogy_kernel PRIVATE .)
target_link_libraries(_analogy_kernel PRIVATE Threads::Threads)
target_compile_options(_analogy_kernel PRIVATE -Wall -Wextra)

if(ANALOGY_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(_analogy_kernel PRIVATE ${sanitizers} -O1 -g1 -D_GLIBCXX_ASSERTIONS)
  target_link_options(_analogy_kernel PRIVATE ${sanitizers})
endif()

install(TARGETS _analogy_kernel LIBRARY DESTINATION .)
