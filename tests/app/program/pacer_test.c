/* The choice of scale, on simulated machines whose budget is 10 ms. */
#include "app/pace/pacer.h"
#include "app/program/cases.h"
#include "base/random.h"

#define TARGET_FPS 100
#define BUDGET_MS 10.0
#define ENLARGING_MS 0.4

typedef struct simulation {
    pacer pace;
    double full_ms;     /* Of a frame at full scale. */
    double fixed_share; /* Of that, what no scale saves. */
    double noise;       /* Each frame strays by up to this share, either way. */
    random_state random;
} simulation;

typedef struct outcome {
    int32_t late, changes; /* Frames over 1.1 budgets; frames that changed the scale. */
    scale_percent least, most, largest_rise;
    double mean_ms;
} outcome;

static simulation simulate(double full_ms, double fixed_share, double noise)
{
    return (simulation){pacer_start(TARGET_FPS), full_ms, fixed_share, noise, {7}};
}

static double next_frame_ms(simulation *machine)
{
    const double side = machine->pace.scale / 100.0;
    const double luck = 1 + machine->noise * random_int(&machine->random, -1000, 1000) / 1000;
    const double share = machine->fixed_share + (1 - machine->fixed_share) * side * side;
    return luck * (machine->full_ms * share + (side < 1 ? ENLARGING_MS : 0));
}

static outcome run(simulation *machine, int32_t frames)
{
    outcome seen = {.least = machine->pace.scale, .most = machine->pace.scale};
    for (int32_t frame = 0; frame < frames; frame++) {
        const scale_percent before = machine->pace.scale;
        const double ms = next_frame_ms(machine);
        pacer_record(&machine->pace, ms);
        const scale_percent after = machine->pace.scale;
        seen.late += ms > 1.1 * BUDGET_MS;
        seen.changes += after != before;
        seen.least = after < seen.least ? after : seen.least;
        seen.most = after > seen.most ? after : seen.most;
        seen.largest_rise = after - before > seen.largest_rise ? after - before : seen.largest_rise;
        seen.mean_ms += ms / frames;
    }
    return seen;
}

/* With more than the last, even half the width is too slow for a budget of 0.6 frames. */
static const double fixed_shares[] = {0, 0.15, 0.25, 0.35};
#define SHARE_COUNT (sizeof fixed_shares / sizeof *fixed_shares)

START_TEST(it_settles_a_little_under_the_budget)
{
    simulation machine = simulate(BUDGET_MS / 0.6, fixed_shares[_i], 0);
    ck_assert_int_eq(run(&machine, 200).late, 2);
    const outcome settled = run(&machine, 1000);
    ck_assert_int_eq(settled.changes, 0);
    ck_assert(settled.mean_ms > 0.7 * BUDGET_MS && settled.mean_ms < BUDGET_MS);
}
END_TEST

START_TEST(noise_makes_it_neither_hunt_nor_late)
{
    simulation machine = simulate(BUDGET_MS / 0.6, fixed_shares[_i], 0.2);
    run(&machine, 30);
    ck_assert_int_eq(run(&machine, 200).late, 0);
    const outcome settled = run(&machine, 5000);
    ck_assert_int_eq(settled.late, 0);
    ck_assert_int_le(settled.changes, 2);
    ck_assert_double_gt(settled.mean_ms, 0.6 * BUDGET_MS);
}
END_TEST

START_TEST(it_drops_at_once_and_recovers_by_small_steps)
{
    simulation machine = simulate(0.7 * BUDGET_MS, fixed_shares[_i], 0.05);
    ck_assert_int_eq(run(&machine, 100).least, 100);
    machine.full_ms = 1.6 * BUDGET_MS;
    ck_assert_int_eq(run(&machine, 100).late, 2);
    machine.full_ms = 0.7 * BUDGET_MS;
    ck_assert_int_lt(run(&machine, 30).most, 75);
    ck_assert_int_le(run(&machine, 300).largest_rise, 2);
    ck_assert_int_eq(machine.pace.scale, 100);
}
END_TEST

START_TEST(it_returns_to_a_full_scale_that_only_just_fits)
{
    simulation machine = simulate(2 * BUDGET_MS, fixed_shares[_i], 0.02);
    ck_assert_int_lt(run(&machine, 100).least, 70);
    machine.full_ms = 0.85 * BUDGET_MS;
    ck_assert_int_eq(run(&machine, 400).late, 0);
    ck_assert_int_eq(run(&machine, 1000).least, 100);
}
END_TEST

START_TEST(it_does_not_hunt_around_full_scale)
{
    for (int32_t percent = 70; percent <= 110; percent++) {
        simulation machine = simulate(BUDGET_MS * percent / 100, fixed_shares[_i], 0.1);
        run(&machine, 300);
        ck_assert_int_le(run(&machine, 3000).changes, 2);
    }
}
END_TEST

START_TEST(a_lone_stall_changes_nothing)
{
    simulation machine = simulate(0.7 * BUDGET_MS, 0.3, 0.1);
    for (int32_t stall = 0; stall < 10; stall++) {
        pacer_record(&machine.pace, 50 * BUDGET_MS);
        ck_assert_int_eq(run(&machine, 40).least, 100);
    }
}
END_TEST

START_TEST(it_stops_at_half_the_width)
{
    simulation machine = simulate(100 * BUDGET_MS, 0.3, 0.2);
    run(&machine, 2);
    const outcome hopeless = run(&machine, 500);
    ck_assert(hopeless.least == 50 && hopeless.most == 50);
}
END_TEST

START_TEST(a_target_of_zero_never_lowers)
{
    simulation machine = simulate(100 * BUDGET_MS, 0.3, 0.2);
    machine.pace = pacer_start(0);
    ck_assert_int_eq(run(&machine, 500).changes, 0);
    ck_assert_int_eq(machine.pace.scale, 100);
}
END_TEST

TCase *pacer_cases(void)
{
    TCase *cases = tcase_create("pacer");
    tcase_add_loop_test(cases, it_settles_a_little_under_the_budget, 0, SHARE_COUNT);
    tcase_add_loop_test(cases, noise_makes_it_neither_hunt_nor_late, 0, SHARE_COUNT);
    tcase_add_loop_test(cases, it_drops_at_once_and_recovers_by_small_steps, 0, SHARE_COUNT);
    tcase_add_loop_test(cases, it_returns_to_a_full_scale_that_only_just_fits, 0, SHARE_COUNT);
    tcase_add_loop_test(cases, it_does_not_hunt_around_full_scale, 0, SHARE_COUNT);
    tcase_add_test(cases, a_lone_stall_changes_nothing);
    tcase_add_test(cases, it_stops_at_half_the_width);
    tcase_add_test(cases, a_target_of_zero_never_lowers);
    return cases;
}
