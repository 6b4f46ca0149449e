/* Case files as people save and type them. */
#include "harness/case/sheet.h"
#include "harness/case/tests/example.h"

#include <stdio.h>

#define AFTER_MODEL "[mesh]\nshape = box\nsize = [1, 1]\ncell = triangle, quadrilateral\n"

/* Each has β/μ = 3, and both cells. */
static const char *const forms[] = {
    "[model]\nmu = 2\nbeta = 6\nk1 = 1\nk2 = 1\n" AFTER_MODEL,
    "\xEF\xBB\xBF[model]\r\nmu=2\r\nbeta=6\r\n; \xB5 caf\xE9\r\nk1=1\r\nk2=1\r\n" AFTER_MODEL,
    "[MODEL]\nMU = 2\nBeta = 3*mu\nK1 = 1\nK2 = K1\n[Mesh]\nSHAPE = Box\nSize = [1, 1]\nCell = "
    "TRIANGLE, Quadrilateral",
    "[ model ]\nmu = \"2\"\nbeta = '6' ; six\nk1 : 1\nk2\t=\t1;\n[mesh]\nshape = \"box\"\nsize = "
    "\"[1, 1]\"\ncell = \"triangle, quadrilateral\"\n",
    "[model] # the [first]\nmu = 2 # a = b\nbeta = 6 ; it's 6\nk1 = 1\nk2 = 1\n[mesh];x\nshape = "
    "box\nsize = [1, 1]\ncell = ['triangle', \"quadrilateral\",]\n",
    "[model]\nmu =\n  2\nbeta = 1 ; one\n  + 2 # two\n; between\n\n\t+ 3\nk1 = [[1, 0],\n      [0, "
    "1]]\nk2 =\n  [[1, 0],\n  [0, 1]\n  ]\n" AFTER_MODEL,
    "  [model]\n    mu = 2\n    beta = 2\n      + 4\n    k1 = 1\n    k2 = 1\n  " AFTER_MODEL,
    "[model]\nmu\xC2\xA0=\xC2\xA0"
    "2\nbeta = 7 − 1D0\n" AFTER_MODEL "[model]\nk1 = 1\nk2 = 1\n",
    "[constants]\nGamma = lambda*e\nlambda = 3\ne = mu\n[model]\nmu = 2\nbeta = gamma\nk1 = 1\nk2 "
    "= 1\n" AFTER_MODEL,
};

static void check_form(Case *loaded) {
    assert_near(first_row(model_problem(loaded->model).material), 3, 0);
    ck_assert_int_eq(loaded->defaults.cells.count, 2);
    ck_assert_int_eq(loaded->defaults.cells.items[1], SHAPE_QUADRILATERAL);
    case_destroy(loaded);
}

START_TEST(every_form_gives_the_same_case) {
    check_form(example_case(forms[_i], NULL));
}
END_TEST

START_TEST(a_utf16_file_loads_from_an_awkward_path) {
    char bytes[512] = "\xFF\xFE";
    size_t size = 2;
    for (const char *c = forms[0]; *c; c++, size += 2) bytes[size] = *c;
    Case *loaded = NULL;
    Error error;
    assert_ok(
        case_load(scratch_bytes("l'\xE9t\xE9 v1.2.INI", bytes, size), NULL, 0, &loaded, &error));
    ck_assert_str_eq(loaded->name, "l'été v1.2");
    ck_assert_str_eq(loaded->title, loaded->name);
    check_form(loaded);
}
END_TEST

static const char *const titles[][2] = {
    {"Bob's case #3: 100% <b>; a = b ; comment", "Bob's case #3: 100% <b>; a = b"},
    {"\"a ; b # c\" # comment", "a ; b # c"},
    {"\"Quoted\" and \"again\"", "\"Quoted\" and \"again\""},
    {"Two  \n   lines # comment", "Two lines"},
    {"=`ls`", "=`ls`"},
    {"", "a"}};

START_TEST(titles_stay_text) {
    char text[256];
    snprintf(text, sizeof text, "[case]\ntitle = %s\n" SQUARE, titles[_i][0]);
    Case *loaded = example_case(text, NULL);
    ck_assert_str_eq(loaded->title, titles[_i][1]);
    case_destroy(loaded);
}
END_TEST

/* A head, then a line printed with 0, 1, 2 and so on, then a tail. */
static const char *long_file(const char *head, const char *before, const char *after, int count,
                             const char *tail) {
    const char *path = scratch_path("long.ini");
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fputs(head, file);
    for (int i = 0; i < count; i++) fprintf(file, "%s%d%s", before, i, after);
    fputs(tail, file);
    fclose(file);
    return path;
}

START_TEST(long_lines_and_headings_are_kept_whole) {
    Case *loaded = NULL;
    Error error;
    assert_ok(case_load(
        long_file(SQUARE "[time]\nend = 0", " + ", "", 10000, "\n[model]\nrho1 = 1\nrho2 = 1"),
        NULL, 0, &loaded, &error));
    assert_near(loaded->end_time, 9999 * 5000, 0);
    case_destroy(loaded);
    assert_ok(case_load(long_file(SQUARE "[study ", "s", "", 100, "]\nkind = h\n"), NULL, 0,
                        &loaded, &error));
    ck_assert_uint_eq(strlen(loaded->studies[0].name), 290);
    case_destroy(loaded);
}
END_TEST

static const struct {
    const char *head, *before, *after;
    int count;
    const char *tail, *words;
} excesses[] = {
    {"", "; a comment, number ", "\n", MAX_CASE_BYTES / 20, "", "larger than the limit"},
    {"", "[boundary ", "]\n", MAX_SECTIONS + 1, "", ":2001: there are more sections"},
    {"[constants]\n", "a", " = 1\n", MAX_ENTRIES + 1, "", "more keys than the limit"},
    {SQUARE "[boundary ", "b", ",", MAX_LIST + 1, "]", "more items than the limit"}};

START_TEST(limits_are_enforced) {
    Case *loaded = NULL;
    Error error;
    const char *path = long_file(excesses[_i].head, excesses[_i].before, excesses[_i].after,
                                 excesses[_i].count, excesses[_i].tail);
    assert_fails(case_load(path, NULL, 0, &loaded, &error), STATUS_BAD_INPUT, excesses[_i].words);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_form_gives_the_same_case, 0, sizeof forms / sizeof *forms);
    tcase_add_test(tests, a_utf16_file_loads_from_an_awkward_path);
    tcase_add_loop_test(tests, titles_stay_text, 0, sizeof titles / sizeof *titles);
    tcase_add_test(tests, long_lines_and_headings_are_kept_whole);
    tcase_add_loop_test(tests, limits_are_enforced, 0, sizeof excesses / sizeof *excesses);
}
