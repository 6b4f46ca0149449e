/* Boundary sections on built-in meshes and mesh files. */
#include "harness/case/tests/example.h"

static Mesh *built_in_mesh(const Case *loaded) {
    Mesh *mesh = NULL;
    Error error;
    assert_ok(mesh_generate(&loaded->domain, (Resolution){SHAPE_TRIANGLE, 2, 1, 0}, &mesh, &error));
    return mesh;
}

static int patch_of(const Mesh *mesh, const char *name) {
    int i = 0;
    while (i < mesh->name_count && strcmp(mesh->names[i].name, name) != 0) i++;
    ck_assert_int_lt(i, mesh->name_count);
    return mesh->names[i].patch;
}

static void check_condition(const Problem *problem, int patch, int network, ConditionKind kind,
                            double value) {
    ck_assert_int_eq(problem->conditions[patch][network].kind, kind);
    assert_near(first_row(problem->conditions[patch][network].value), value, 0);
}

START_TEST(later_sections_override_network_by_network) {
    Case *loaded =
        example_case(SQUARE "[exact]\np1 = x*y\np2 = 0\n[transport]\ndiffusivity = 1\n"
                            "[boundary ALL]\nun1 = Exact\nun2 = 5*ny\n"
                            "[boundary Left, top]\np1 = exact\nc = x\n[boundary top]\np2 = 7\n",
                     "boundary TOP.un2=8");
    Mesh *mesh = built_in_mesh(loaded);
    Problem problem;
    Solute solute;
    Error error;
    const int left = patch_of(mesh, "left"), right = patch_of(mesh, "right"),
              top = patch_of(mesh, "top");
    assert_ok(case_problem(loaded, mesh, &mesh->arena, &problem, &error));
    check_condition(&problem, right, 0, CONDITION_VELOCITY, -2);
    check_condition(&problem, left, 0, CONDITION_PRESSURE, 6);
    check_condition(&problem, left, 1, CONDITION_VELOCITY, 5);
    check_condition(&problem, top, 0, CONDITION_PRESSURE, 6);
    check_condition(&problem, top, 1, CONDITION_VELOCITY, 8);
    ck_assert_int_eq(case_condition_place(loaded, mesh, left, 0).line, 18);
    assert_ok(case_solute(loaded, mesh, &mesh->arena, &solute, &error));
    assert_near(first_row(solute.boundary[top]), 2, 0);
    ck_assert(!solute.boundary[right].evaluate);
    mesh_destroy(mesh);
    case_destroy(loaded);
}
END_TEST

static const char *const mismatches[][2] = {
    {SQUARE "[boundary left, right, bottom]\np1 = 0\np2 = 0",
     "a.ini:6: the boundary 'top' has no condition for network 1"},
    {SQUARE "[boundary all]\np1 = 0\n[boundary left, right, top]\np2 = 0",
     "a.ini:9: the boundary 'bottom' has no condition for network 2: give p2 or un2"},
    {SQUARE "[boundary all, lfet]", "a.ini:9: unknown boundary 'lfet'; did you mean 'left'?"},
    {SQUARE "[transport]\ndiffusivity = 1\nvelocity = 0",
     "a.ini:11: this case gives the solute's velocity"}};

START_TEST(sections_that_do_not_fit_the_mesh_are_refused) {
    Case *loaded = example_case(mismatches[_i][0], NULL);
    Mesh *mesh = built_in_mesh(loaded);
    Problem problem;
    Error error;
    assert_fails(case_problem(loaded, mesh, &mesh->arena, &problem, &error), STATUS_BAD_INPUT,
                 mismatches[_i][1]);
    mesh_destroy(mesh);
    case_destroy(loaded);
}
END_TEST

/* One triangle, with two sides whose names differ only by letter case, and one with no name. */
static const char triangle[] =
    "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
    "$PhysicalNames\n2\n1 1 \"Side, a\"\n1 2 \"side, a\"\n$EndPhysicalNames\n"
    "$Nodes\n3\n1 0 0 0\n2 1 0 0\n3 0 1 0\n$EndNodes\n"
    "$Elements\n3\n1 1 2 1 1 1 2\n2 1 2 2 2 2 3\n3 2 2 9 1 1 2 3\n$EndElements\n";

static Status load_beside_meshes(const char *text, Case **loaded, Error *error) {
    scratch_file("a, b.msh", triangle);
    scratch_file("c d.msh", triangle);
    return case_load(scratch_file("a.ini", text), NULL, 0, loaded, error);
}

START_TEST(mesh_files_are_found_beside_the_case) {
    Case *loaded = NULL;
    Problem problem;
    Error error;
    assert_ok(load_beside_meshes(
        MODEL "[mesh]\nfile = \"a, b.msh\", c d.msh\n[boundary all]\np1 = 0\np2 = 0\n"
              "[boundary \"Side, a\"]\np1 = 1\n[boundary 2]\nun2 = 2\n",
        &loaded, &error));
    ck_assert(loaded->mesh_file_count == 2 && loaded->dimension == 2 &&
              loaded->defaults.cells.count == 0);
    const Mesh *mesh = loaded->mesh_files[1].mesh;
    assert_ok(case_problem(loaded, mesh, &loaded->arena, &problem, &error));
    check_condition(&problem, 0, 0, CONDITION_PRESSURE, 0);
    check_condition(&problem, patch_of(mesh, "Side, a"), 0, CONDITION_PRESSURE, 1);
    check_condition(&problem, patch_of(mesh, "side, a"), 0, CONDITION_PRESSURE, 0);
    check_condition(&problem, patch_of(mesh, "side, a"), 1, CONDITION_VELOCITY, 2);
    case_destroy(loaded);
}
END_TEST

START_TEST(mesh_files_have_faults_of_their_own) {
    Case *loaded = NULL;
    Problem problem;
    Error error;
    assert_fails(
        load_beside_meshes(MODEL "[mesh]\nfile = c d.msh\ncell = triangle", &loaded, &error),
        STATUS_BAD_INPUT, ":8: cell does not apply");
    assert_fails(
        load_beside_meshes(MODEL "[mesh]\nfile = c d.msh\ndistortion = 0.1", &loaded, &error),
        STATUS_BAD_INPUT, ":8: distortion does not apply");
    assert_ok(load_beside_meshes(MODEL "[mesh]\nfile = a, b.msh\n[boundary 1, 2]\np1 = 0\np2 = 0",
                                 &loaded, &error));
    assert_fails(case_problem(loaded, loaded->mesh_files[0].mesh, &loaded->arena, &problem, &error),
                 STATUS_BAD_INPUT, ":6: the unnamed boundary at (0, ");
    case_destroy(loaded);
}
END_TEST

START_TEST(mesh_files_may_be_listed_in_any_order) {
    scratch_file("two.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
                            "$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0.5 0.5 0\n$EndNodes\n"
                            "$Elements\n2\n1 2 2 9 1 1 2 4\n2 2 2 9 1 1 4 3\n$EndElements\n");
    Case *loaded = NULL;
    Error error;
    assert_ok(load_beside_meshes(MODEL "[mesh]\nfile = two.msh, c d.msh", &loaded, &error));
    assert_contains(loaded->mesh_files[0].path, "c d.msh");
    ck_assert_int_eq(loaded->mesh_files[1].mesh->cell_count, 2);
    case_destroy(loaded);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, later_sections_override_network_by_network);
    tcase_add_loop_test(tests, sections_that_do_not_fit_the_mesh_are_refused, 0,
                        sizeof mismatches / sizeof *mismatches);
    tcase_add_test(tests, mesh_files_are_found_beside_the_case);
    tcase_add_test(tests, mesh_files_have_faults_of_their_own);
    tcase_add_test(tests, mesh_files_may_be_listed_in_any_order);
}
