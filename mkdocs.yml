site_name: analogy_fst
site_description: Formal analogies on words and lexicons, with weighted finite-state transducers
# Pages are files, so that they open from a folder too. Only the search needs a server.
use_directory_urls: false
hooks: [scripts/site_pages.py]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false
  features: [navigation.footer, navigation.sections, search.highlight]

extra_css: [site.css]

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            extensions: [scripts/site_pages.py]
            heading_level: 2
            line_length: 80
            separate_signature: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - tables
  - toc: { permalink: true }

# scripts/site_pages.py makes index.md, changelog.md and the pages under reference/.
nav:
  - Home: index.md
  - install.md
  - Tutorials:
      - tutorials/solving.md
      - tutorials/dictionary.md
      - tutorials/inflection.md
  - Solving:
      - equations.md
      - Solving as a speaker would: guided.md
      - Grammars: grammars.md
      - programs.md
      - machines.md
      - structures.md
  - Words and lexicons:
      - extending.md
      - dictionaries.md
      - paradigms.md
      - clusters.md
      - lexicons.md
      - learning.md
      - morphology.md
      - audit.md
      - pronunciations.md
  - Running:
      - files.md
      - jobs.md
      - limits.md
  - Reference:
      - Public names: api.md
      - reference/analogy_fst.md
      - reference/machines.md
      - reference/structures.md
      - reference/learning.md
      - reference/batches.md
      - reference/commands.md
      - glossary.md
  - About:
      - benchmarks.md
      - references.md
      - changelog.md
      - Contributing: contributing.md
