/* open_files MODEL...: a user of the installed hither-io. Any warning or error is a failure. */
#include <hither/hither.h>
#include <hither/io.h>
#include <stdio.h>
#include <stdlib.h>

static void complain(void *failed, const char *message)
{
    *(bool *)failed = true;
    (void)fprintf(stderr, "%s\n", message);
}

int main(int argc, char **argv)
{
    hi_scene *scene = hi_scene_create(NULL);
    bool failed = false;
    for (int i = 1; i < argc; i++) {
        hi_error error;
        const hi_model_desc desc = {.path = argv[i], .warn = complain, .context = &failed};
        hi_model *model = hi_model_open(scene, &desc, &error);
        if (model == NULL || hi_model_place(model, &(hi_actor_desc){0}, &error) == NULL) {
            complain(&failed, error.message);
        }
        hi_model_close(model);
    }
    hi_scene_destroy(scene);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
