subdir('program')
subdir('viewing')
