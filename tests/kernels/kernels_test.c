#include "kernels/trial.h"
#include "support/suite.h"

/* Twice the longest input, so that every tail length comes up. */
#define SEEDS (2 * CLUSTER_PRIMITIVES)

START_TEST(every_set_agrees_with_the_reference)
{
    kernel_times times = {0};
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        const char *fault = check_kernels(kernels_for((hi_isa)_i), seed, &times, &times);
        ck_assert_msg(fault == NULL, "%s in %s, seed %d", fault, hi_isa_name((hi_isa)_i),
                      (int)seed);
    }
    for (int32_t kernel = 0; kernel < KERNEL_COUNT; kernel++) {
        ck_assert_msg(times.calls[kernel] > 0, "no trial calls %s", kernel_name(kernel));
    }
}
END_TEST

static void fill_one_too_many(block *blocks, int32_t count, int32_t value)
{
    kernels_for(HI_ISA_SCALAR)->fill(blocks, count + 1, value);
}

static void tally_nothing(const fragment *fragments, int32_t count, block *tile)
{
    kernels_for(HI_ISA_SCALAR)->tally(fragments, count * 0, tile);
}

START_TEST(the_check_notices_a_wrong_value_and_a_stray_write)
{
    kernel_times times = {0};
    kernel_table broken = *kernels_for(HI_ISA_SCALAR);
    ck_assert_ptr_null(check_kernels(&broken, 100, &times, &times));
    broken.tally = tally_nothing;
    ck_assert_pstr_eq(check_kernels(&broken, 100, &times, &times), "tally");
    broken.fill = fill_one_too_many;
    ck_assert_pstr_eq(check_kernels(&broken, 100, &times, &times), "fill");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("kernels");
    TCase *cases = tcase_create("kernels");
    for (int32_t isa = HI_ISA_SCALAR + 1; hi_isa_name((hi_isa)isa) != NULL; isa++) {
        if (hi_isa_available((hi_isa)isa)) {
            tcase_add_loop_test(cases, every_set_agrees_with_the_reference, isa, isa + 1);
        }
    }
    tcase_add_test(cases, the_check_notices_a_wrong_value_and_a_stray_write);
    suite_add_tcase(suite, cases);
    return suite;
}
