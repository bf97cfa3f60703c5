/* SDL's virtual joystick, plugged into the open window. */
#include "app/menu/cases.h"

#include <SDL.h>

static SDL_Joystick *stick;
static int device;

static void tilt(SDL_GameControllerAxis axis, int16_t value)
{
    ck_assert_int_eq(SDL_JoystickSetVirtualAxis(stick, axis, value), 0);
}

static void hold(SDL_GameControllerButton button, bool is_down)
{
    ck_assert_int_eq(SDL_JoystickSetVirtualButton(stick, button, is_down), 0);
    input_read_events(&app);
}

static void tap(SDL_GameControllerButton button)
{
    hold(button, true);
    hold(button, false);
    show_frame();
}

static void plug_in(void)
{
    gamepad_start();
    device = SDL_JoystickAttachVirtual(SDL_JOYSTICK_TYPE_GAMECONTROLLER, SDL_CONTROLLER_AXIS_MAX,
                                       SDL_CONTROLLER_BUTTON_DPAD_RIGHT + 1, 0);
    stick = SDL_JoystickOpen(device);
    ck_assert_msg(stick != NULL, "%s", SDL_GetError());
    tilt(SDL_CONTROLLER_AXIS_TRIGGERLEFT, INT16_MIN);
    tilt(SDL_CONTROLLER_AXIS_TRIGGERRIGHT, INT16_MIN);
    show_frame();
}

/* How far the camera goes in one frame, once its pace has settled. */
static double advance(void)
{
    for (int32_t i = 0; i < 6; i++)
        show_frame();
    const double before = app.take.camera.eye.z;
    show_frame();
    return before - app.take.camera.eye.z;
}

START_TEST(sticks_move_the_camera_until_it_is_unplugged)
{
    tilt(SDL_CONTROLLER_AXIS_LEFTY, -4000);
    ck_assert(advance() == 0 && !gamepad_is_tilted(&app.pad));
    tilt(SDL_CONTROLLER_AXIS_LEFTY, INT16_MIN);
    const double usual = advance();
    ck_assert_double_eq_tol(usual, app.pilot.speed * 0.1, 1e-9);
    hold(SDL_CONTROLLER_BUTTON_LEFTSHOULDER, true);
    ck_assert_double_eq_tol(advance(), usual / 5, 1e-9);
    hold(SDL_CONTROLLER_BUTTON_LEFTSHOULDER, false);
    tilt(SDL_CONTROLLER_AXIS_RIGHTX, INT16_MAX);
    advance();
    ck_assert_double_gt(camera_axes_of(&app.take.camera).forward.x, 0.1);
    ck_assert_int_eq(SDL_JoystickDetachVirtual(device), 0);
    ck_assert(advance() == 0 && app.pad.open[0] == NULL);
    plug_in();
    tilt(SDL_CONTROLLER_AXIS_LEFTY, INT16_MAX);
    ck_assert_double_lt(advance(), 0);
}
END_TEST

START_TEST(buttons_work_the_menu_and_never_quit)
{
    tap(SDL_CONTROLLER_BUTTON_START);
    for (int32_t page = 0; page < PAGE_SETTINGS; page++)
        tap(SDL_CONTROLLER_BUTTON_RIGHTSHOULDER);
    tap(SDL_CONTROLLER_BUTTON_A);
    tap(SDL_CONTROLLER_BUTTON_DPAD_DOWN);
    tap(SDL_CONTROLLER_BUTTON_DPAD_RIGHT);
    ck_assert_int_eq(app.take.frame.filter, HI_FILTER_TRILINEAR);
    for (int32_t i = 0; i < 4; i++)
        tap(SDL_CONTROLLER_BUTTON_B);
    ck_assert(!app.menu.is_open && !app.quits);
    tap(SDL_CONTROLLER_BUTTON_LEFTSTICK);
    ck_assert(app.probe.is_open);
    tap(SDL_CONTROLLER_BUTTON_B);
    ck_assert(!app.probe.is_open);
}
END_TEST

TCase *gamepad_cases(void)
{
    TCase *cases = tcase_create("gamepad");
    tcase_set_timeout(cases, 60);
    tcase_add_checked_fixture(cases, open_viewer, close_viewer);
    tcase_add_checked_fixture(cases, plug_in, NULL);
    tcase_add_test(cases, sticks_move_the_camera_until_it_is_unplugged);
    tcase_add_test(cases, buttons_work_the_menu_and_never_quit);
    return cases;
}
