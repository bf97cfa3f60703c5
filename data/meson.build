# embed.process(data_dir / 'a.txt') gives a C source that defines `const char embedded_a_txt[]`.
data_dir = meson.current_source_dir()
embed = generator(
  find_program('../tools/embed'),
  output: '@PLAINNAME@.c',
  arguments: ['@INPUT@', '@OUTPUT@'],
)
