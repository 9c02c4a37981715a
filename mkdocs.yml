site_name: fsc
site_description: (r, Q) stock policies for a two-level supply chain with fuzzy demand
strict: true
hooks: [scripts/manual.py]
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # so that the site asks nothing of another host
  logo: assets/icon.svg
  favicon: assets/icon.svg
  features: [navigation.sections, toc.integrate, content.code.copy]
  palette:
    - { media: "(prefers-color-scheme: light)", scheme: default, primary: white, accent: blue }
    - { media: "(prefers-color-scheme: dark)", scheme: slate, primary: black, accent: blue }

extra_css: [site.css]

markdown_extensions:
  - pymdownx.superfences
  - sane_lists # so that steps keep their numbers after a picture
  - toc: { permalink: true }

nav:
  - Start: README.md
  - Tutorials: [tutorials/teach.md, tutorials/paper.md, tutorials/model.md, tutorials/order.md]
  - Studying: [glossary.md, dashboard.md, teaching.md, paper.md, models.md, fuzzy.md, related.md]
  - Planning: [planning.md, forecasting.md, networks.md, lists.md]
  - Reference: [files.md, library.md, limits.md, references.md]
  - Running it: [deployment.md, performance.md, architecture.md, CHANGELOG.md]
