#include "app/window/pages.h"

#include "app/menu/chart.h"

static const char *const titles[PAGE_COUNT] = {"Demos",    "Open",  "Recent",    "Model",
                                               "Settings", "Facts", "Benchmark", "Keys"};
static page_filler *const fillers[PAGE_COUNT] = {fill_demos,     fill_folder,   fill_recent,
                                                 fill_model,     fill_settings, fill_facts,
                                                 fill_benchmark, fill_keys};

/* Rows hold the values of the moment, so they are made anew for each use. */
static void refill(viewer *v)
{
    v->menu.count = 0;
    fillers[v->menu.page](v);
    menu_settle(&v->menu);
}

void pages_open(viewer *v, menu_page page)
{
    menu *list = &v->menu;
    list->titles = titles;
    list->page_count = PAGE_COUNT;
    list->is_open = true;
    if ((int32_t)page != list->page) {
        menu_turn_to(list, (int32_t)page);
        list->in_rows = page == PAGE_KEYS;
    }
    v->notice[0] = '\0'; /* It would cover some rows. */
    mouse_let_go();
    browse_afresh(v);
    refill(v);
}

static void take_action(viewer *v, const menu_row *row, int32_t direction)
{
    if (row->command == ROW_ACTS_AND_ENDS)
        v->menu.is_open = false;
    actions_perform(v, (int32_t)row->argument, direction);
    /* The row shows its new value by itself. */
    if (row->value[0] != '\0' && !v->notice_is_announced)
        v->notice[0] = '\0';
}

static void open_from_menu(viewer *v, const char *scene)
{
    v->menu.is_open = false;
    scenes_open(v, scene);
}

static void run_row(viewer *v, menu_row row, int32_t direction)
{
    switch (row.command) {
    case ROW_DOES_NOTHING:
        break;
    case ROW_ACTS:
    case ROW_ACTS_AND_ENDS:
        take_action(v, &row, direction);
        break;
    case ROW_OPENS_DEMO:
        open_from_menu(v, world_builtin(row.argument)->name);
        break;
    case ROW_OPENS_ENTRY:
        browse_entry(v, row.argument);
        break;
    case ROW_LEAVES_FOLDER:
        browse_upward(v);
        break;
    case ROW_OPENS_RECENT:
        open_from_menu(v, v->recent.names[row.argument]);
        break;
    case ROW_CLEARS_RECENT:
        recent_clear(&v->recent);
        break;
    case ROW_STEPS_FILE:
        scenes_step_file(v, row.argument == 0 ? -1 : 1);
        break;
    case ROW_BENCHMARKS:
        benchmark_start(v, row.argument != 0);
        break;
    default:
        offers_take(v, (offer_kind)(row.command - ROW_TAKES_OFFER), row.argument);
    }
}

static void finish_input(viewer *v, int32_t direction)
{
    if (direction != 0)
        run_row(v, v->menu.rows[v->menu.selected], direction);
    refill(v);
    v->stale = true;
}

void pages_steer(viewer *v, menu_move move)
{
    refill(v);
    finish_input(v, menu_steer(&v->menu, move));
}

void pages_leave_folder(viewer *v)
{
    browse_upward(v);
    finish_input(v, 0);
}

void pages_click(viewer *v, int32_t x, int32_t y)
{
    refill(v);
    finish_input(v, menu_click(&v->menu, x, y));
}

static const char *advice(const viewer *v)
{
    const menu *list = &v->menu;
    if (v->pad.was_used_last)
        return "D-pad move   A choose   B back   Shoulders page   Start close";
    if (!list->in_rows)
        return "Up Down page   Right or Enter its rows   Esc close";
    if (list->page == PAGE_OPEN)
        return "Enter open   Backspace up   A-Z find   Tab page   Esc close";
    if (list->count > 0 && list->rows[list->selected].kind == ROW_DIAL)
        return "Up Down row   Left Right change   Tab page   Esc close";
    return "Up Down row   Enter choose   Left or Tab page   Esc close";
}

void pages_draw(viewer *v, const hi_target *target)
{
    menu *list = &v->menu;
    list->layout = menu_lay_out(target, v->hud.body);
    refill(v);
    menu_draw(list, target, v->hud.body, advice(v));
    if (list->page != PAGE_BENCHMARK || v->benchmark.is_running || v->benchmark.report.count == 0)
        return;
    const hi_rect rows = list->layout.rows;
    const int32_t used = (int32_t)list->count * list->layout.row_height;
    chart_draw(&v->benchmark.report, target, v->hud.body,
               (hi_rect){rows.x + list->layout.cell, rows.y + used,
                         rows.width - 2 * list->layout.cell, rows.height - used});
}

void set_byte_count(menu_row *row, uint64_t bytes)
{
    static const char *const units[] = {"B", "kB", "MB", "GB"};
    double amount = (double)bytes;
    size_t unit = 0;
    for (; amount >= 999.5 && unit + 1 < sizeof units / sizeof *units; unit++)
        amount /= 1000;
    menu_set_value(row, "%.*f %s", unit > 0 && amount < 99.95 ? 1 : 0, amount, units[unit]);
}
