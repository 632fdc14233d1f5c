site_name: orderedcuts
strict: true
theme:
  name: readthedocs
  hljs_languages: [cmake]
hooks: [docs/site_hooks.py]
exclude_docs: |
  /site_hooks.py
  __pycache__/
markdown_extensions: [fenced_code, tables]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [python]
          options:
            docstring_style: numpy
            docstring_section_style: list
            docstring_options: { warn_missing_types: false }
            filters: ["!^_"]
            heading_level: 3
            inherited_members: true
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_overloads: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - Home: index.md
  - Guide: guide.md
  - Graphs and numbers: graphs.md
  - Coming from another library: migration.md
  - Maximum flow: maxflow.md
  - Command line: cli.md
  - Files: files.md
  - Many graphs, and large ones: scale.md
  - Python reference: python.md
  - C++ reference: cpp.md
  - Algorithms: algorithms.md
  - Performance: performance.md
  - Contributing: contributing.md
  - Changelog: changelog.md
