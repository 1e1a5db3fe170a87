edition: 2026

run:
  runners:
    ubuntu-24.04:
      os: [Ubuntu]
