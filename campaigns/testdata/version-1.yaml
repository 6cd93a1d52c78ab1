# The campaign of the result folder beside this file.
cases: version-1.jsonl
record: charts
limits: {depth: 6}
