app_sources += files(
  'baseline.c',
  'bench.c',
  'digest.c',
  'judge.c',
  'machine.c',
  'measure.c',
  'output/csv.c',
  'output/json.c',
  'output/phrases.c',
  'output/plot.c',
  'output/table.c',
  'result.c',
  'statistics.c',
  'suite.c',
  'sweep.c',
  'usage.c',
)
app_sources += embed.process(data_dir / 'suite.txt')
