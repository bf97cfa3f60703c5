/* The menu as such: moving, scrolling and clicking. */
#include "app/menu/cases.h"
#include "base/random.h"

static const char *const titles[] = {"One", "Two"};

static menu menu_in(frame_size size, font **face)
{
    *face = font_create(font_size_for(size.width, size.height));
    const hi_target target = {.width = size.width, .height = size.height};
    return (menu){.is_open = true,
                  .in_rows = true,
                  .titles = titles,
                  .page_count = 2,
                  .layout = menu_lay_out(&target, *face)};
}

/* A heading, then six dials, and so on. */
static void fill(menu *list, size_t count)
{
    list->count = 0;
    for (size_t i = 0; i < count; i++)
        menu_add(list, i % 7 == 0 ? ROW_HEADING : ROW_DIAL, "%zu", i);
    menu_settle(list);
}

static const frame_size sizes[] = {{640, 360}, {1920, 1080}, {3840, 2160}, {360, 640}, {300, 150}};

START_TEST(every_row_can_be_reached_and_shows_inside_the_window)
{
    font *face = NULL;
    menu list = menu_in(sizes[_i], &face);
    const hi_rect plate = list.layout.plate;
    ck_assert(plate.x + plate.width <= sizes[_i].width &&
              plate.y + plate.height <= sizes[_i].height);
    fill(&list, 90);
    for (size_t row = 1; row < 90; row += row % 7 == 6 ? 2 : 1) {
        ck_assert_uint_eq(list.selected, row);
        ck_assert(row >= list.first_shown && row < list.first_shown + list.layout.room);
        menu_steer(&list, MOVE_DOWN);
        menu_settle(&list);
    }
    menu_steer(&list, MOVE_FIRST);
    menu_settle(&list);
    ck_assert(list.selected == 1 && list.first_shown == 0);
    menu_free(&list);
    font_destroy(face);
}
END_TEST

START_TEST(random_input_keeps_the_selection_on_a_row_in_view)
{
    font *face = NULL;
    menu list = menu_in(sizes[_i], &face);
    random_state random = {(uint64_t)_i + 1};
    for (int32_t step = 0; step < 3000; step++) {
        const int32_t choice = random_int(&random, 0, MOVE_BACK + 2);
        if (choice <= MOVE_BACK)
            menu_steer(&list, (menu_move)choice);
        else if (choice == MOVE_BACK + 1)
            menu_scroll(&list, random_int(&random, -9, 9));
        else
            menu_click(&list, random_int(&random, -9, 900), random_int(&random, -9, 900));
        fill(&list, list.page == 0 ? 60 : (size_t)random_int(&random, 2, 9));
        ck_assert(list.selected < list.count && list.selected % 7 != 0);
        ck_assert(list.selected - list.first_shown < list.layout.room);
    }
    menu_free(&list);
    font_destroy(face);
}
END_TEST

START_TEST(a_click_turns_a_dial_picks_a_page_or_closes)
{
    font *face = NULL;
    menu list = menu_in(sizes[0], &face);
    const menu_layout at = list.layout;
    int32_t first = 0, end = 0;
    menu_dial_span(&at, &first, &end);
    fill(&list, 9);
    const int32_t third_row = at.rows.y + 5 * at.row_height / 2;
    ck_assert_int_eq(menu_click(&list, at.rows.x + (first + 1) * at.cell, third_row), -1);
    ck_assert_int_eq(menu_click(&list, at.rows.x + end * at.cell, third_row), 1);
    ck_assert_uint_eq(list.selected, 2);
    ck_assert_int_eq(menu_click(&list, at.rows.x, at.rows.y), 0);
    ck_assert_int_eq(menu_click(&list, at.pages.x, at.pages.y + at.row_height), 0);
    ck_assert(list.page == 1 && list.is_open);
    menu_click(&list, at.plate.x + at.plate.width, at.plate.y);
    ck_assert(!list.is_open);
    menu_free(&list);
    font_destroy(face);
}
END_TEST

TCase *rows_cases(void)
{
    TCase *cases = tcase_create("rows");
    const int count = sizeof sizes / sizeof *sizes;
    tcase_add_loop_test(cases, every_row_can_be_reached_and_shows_inside_the_window, 0, count);
    tcase_add_loop_test(cases, random_input_keeps_the_selection_on_a_row_in_view, 0, count);
    tcase_add_test(cases, a_click_turns_a_dial_picks_a_page_or_closes);
    return cases;
}
