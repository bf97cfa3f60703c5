// What page.h declares, for Emscripten's linker. site/worker.js supplies Module.page.
/* global mergeInto, LibraryManager, Module, HEAPU8, UTF8ToString */
mergeInto(LibraryManager.library, {
    bridge_show_frame: function (pixels, width, height) {
        Module.page.showFrame(HEAPU8.subarray(pixels, pixels + 4 * width * height), width, height);
    },
    bridge_show_progress: function (work, percent) {
        Module.page.tell('progress', UTF8ToString(work), percent / 100);
    },
    bridge_set_title: function (title) {
        Module.page.tell('title', UTF8ToString(title));
    },
    bridge_set_fullscreen: function (isWanted) {
        Module.page.tell('fullscreen', Boolean(isWanted));
    },
    bridge_lock_pointer: function (isWanted) {
        Module.page.tell('lockPointer', Boolean(isWanted));
    },
    bridge_note_state: function (scene, menuIsOpen, isLoading) {
        Module.page.noteState({
            scene: scene ? UTF8ToString(scene) : null,
            menuIsOpen: Boolean(menuIsOpen),
            isLoading: Boolean(isLoading),
        });
    },
    bridge_give_up_keyboard: function () {
        Module.page.tell('escape');
    },
});
