# yaml-language-server: $schema=../../schemas/bbgen.json

edition: 2018

# Trybots, and the bots whose tests they run. A command that takes a bot takes these too.
mirrors:
  android-rel: [Android Phone Tests]
  linux-rel: [Linux Builder, Linux Tests lantern.desktop]
  win-rel: [Win10 Tests]
