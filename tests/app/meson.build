subdir('bench')
subdir('program')
subdir('viewing')
