# Version 1 of the configuration, with every key. Never change it: it must load for good.
version: 1
select: [INP, CFG]
ignore: [malformed-suppression]
severity:
  CFG: note
  stale-suppression: warning
path_ignores:
  vendor/*.gsd: [CFG002]
exclude: [old/]
werror: true
baseline: baseline.json
