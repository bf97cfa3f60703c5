subdir('bench')
subdir('program')
subdir('viewing')
subdir('views')
