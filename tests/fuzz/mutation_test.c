/* The quick, repeatable cousin of fuzzing: every seed as it is, then damaged in seeded ways. */
#include "base/random.h"
#include "fuzz/targets.h"
#include "io/cases.h"
#include "io/file/input_file.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

enum { MUTANTS_PER_SEED = 1500, MAX_SIZE = 4096 };

static size_t mutate(uint8_t *bytes, size_t size, random_state *random)
{
    static const char telling[] = "\n \\/#-.,e0199\xFF";
    const size_t at = random_bits(random) % size;
    const size_t from = random_bits(random) % size;
    const size_t length = random_bits(random) % 24 % (size - (at > from ? at : from));
    switch (random_int(random, 0, 5)) {
    case 0:
        bytes[at] = (uint8_t)random_bits(random);
        return size;
    case 1:
        memmove(bytes + at, bytes + from, length);
        return size;
    case 2:
        memmove(bytes + at, bytes + at + length, size - at - length);
        return size - length;
    case 3:
        return at + 1;
    default:
        bytes[at] = (uint8_t)telling[from % sizeof telling];
        return size;
    }
}

/* Returns how many mutants were accepted. */
static int run_mutants(const fuzz_target *target, const input_file *seed, random_state *random)
{
    int accepted = 0;
    for (int i = 0; i < MUTANTS_PER_SEED; i++) {
        uint8_t bytes[MAX_SIZE];
        size_t size = seed->size < MAX_SIZE ? seed->size : MAX_SIZE;
        memcpy(bytes, seed->bytes, size);
        for (int changes = random_int(random, 1, 4); changes > 0; changes--) {
            size = mutate(bytes, size, random);
        }
        /* An allocation of the exact size lets a sanitizer see a read past the end. */
        uint8_t *exact = malloc(size);
        if (exact != NULL) {
            memcpy(exact, bytes, size);
            accepted += target->run(exact, size);
        }
        free(exact);
    }
    return accepted;
}

START_TEST(damaged_files_are_read_or_refused_cleanly)
{
    const fuzz_target *target = &fuzz_targets[_i];
    char pattern[4096];
    glob_t seeds;
    (void)snprintf(pattern, sizeof pattern, "%s/fuzz/seeds/%s/*", TESTS_FOLDER, target->name);
    ck_assert_int_eq(glob(pattern, 0, NULL, &seeds), 0);
    random_state random = {(uint64_t)_i};
    int accepted = 0;
    for (size_t i = 0; i < seeds.gl_pathc; i++) {
        input_file seed;
        ck_assert(input_file_open(seeds.gl_pathv[i], &seed, NULL) && seed.size > 0);
        target->run(seed.bytes, seed.size);
        accepted += run_mutants(target, &seed, &random);
        input_file_close(&seed);
    }
    /* Both outcomes must occur, or the mutants never got past the front door. */
    ck_assert(accepted > 0 && (size_t)accepted < seeds.gl_pathc * MUTANTS_PER_SEED);
    globfree(&seeds);
}

void add_mutation_tests(TCase *tests)
{
    tcase_add_loop_test(tests, damaged_files_are_read_or_refused_cleanly, 0, fuzz_target_count);
}
