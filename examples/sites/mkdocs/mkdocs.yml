site_name: Compline
theme:
  name: material
  font: false
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
plugins:
  - search
  - chantsvg:
      responsive: true
      player: true
markdown_extensions: [admonition, attr_list, footnotes, md_in_html, pymdownx.superfences]
