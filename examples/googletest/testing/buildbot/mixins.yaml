linux:
  swarming:
    dimensions:
      os: Ubuntu
