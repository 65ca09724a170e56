- id: robust-morph
  name: robust-morph check
  description: Flag the words that are not standard
  entry: robust-morph check --force-exclude
  language: python
  files: &documents (?i)\.(txt|text|rst|adoc|asciidoc|org|ipynb|md|mdx|markdown|mdown|mkd|qmd|rmd|x?html|htm|dita|docbook|tei|tex|ltx|latex|po|xlf|xliff|arb|srt|vtt|docx|odt)$
- id: robust-morph-fix
  name: robust-morph fix
  description: Make the confident corrections
  entry: robust-morph fix --write --force-exclude
  language: python
  files: *documents
