site_name: planarcert
site_description: Exact, certified matchings and flows, with Sankowski's NC algorithms for planar graphs
site_dir: build/site
strict: true
exclude_docs: |
  /draw_images.py
  /site/*.py
  __pycache__/
watch: [planarcert, examples, CONTRIBUTING.md]

nav:
  - Start here: index.md
  - Tutorials:
      - reproducing.md
      - checking.md
      - sweeping.md
  - How to:
      - assignments.md
      - explaining.md
      - solvers.md
      - points.md
      - joins.md
      - counting.md
      - pictures.md
      - reading.md
  - Reference:
      - solving.md
      - commands.md
      - python.md
      - formats.md
      - limits.md
      - performance.md
      - glossary.md
  - The mathematics:
      - paper.md
      - errata.md
      - proof.md
      - flows.md
      - certificates.md
      - trust.md
  - Development:
      - architecture.md
      - CONTRIBUTING.md

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  # The site must work without a network, so it uses the reader's own fonts.
  font: false
  features: [navigation.sections, navigation.footer, search.highlight]
  palette:
    primary: blue grey

extra:
  generator: false
extra_css: [site/style.css]

markdown_extensions:
  - tables
  - toc: { permalink: true, toc_depth: 3 }
  - pymdownx.arithmatex: { generic: true }
  - pymdownx.highlight
  - pymdownx.superfences

plugins:
  - search
  - offline
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: numpy
            extensions: [docs/site/shared_parameters.py]
            docstring_section_style: list
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            separate_signature: true
            show_signature_annotations: false
            members_order: source
            filters: ["!^_"]

hooks:
  - docs/site/outside_files.py
  - docs/site/references.py
  - docs/site/formulas.py
  - docs/site/offline_search.py
