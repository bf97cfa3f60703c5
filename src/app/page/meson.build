# The program as a module for a web worker. tools/web puts it beside site/.
app_sources += files('display.c', 'events.c', 'loop.c')
screen_dep = []

page_bridge = files('bridge.js')
page_args = [
  '--js-library=' + meson.current_source_dir() / 'bridge.js',
  # At -O2 the linker would merge the stages of a kernel, which gains nothing and takes long.
  '-O1',
  '-sMODULARIZE',
  '-sEXPORT_NAME=createHither',
  '-sINVOKE_RUN=0',
  '-sEXPORTED_FUNCTIONS=_main,_malloc',
  '-sEXPORTED_RUNTIME_METHODS=allocateUTF8,callMain,ccall,setValue,FS',
  '-sFORCE_FILESYSTEM',
  '-sALLOW_MEMORY_GROWTH',
  '-sINITIAL_MEMORY=134217728',
]

# A worker starts only while its parent is idle, so all are started beforehand: enough for the
# window's renderer, a load and a benchmark on the most cores that platform/web/cores.c counts.
page_modules = {
  'hither': page_args,
  'hither-threads': page_args + [
    '-pthread',
    '-Wno-pthreads-mem-growth',
    '-sPTHREAD_POOL_SIZE=3*Math.min(8,Module.cores)',
    '-sPTHREAD_POOL_SIZE_STRICT=2',
  ],
}
