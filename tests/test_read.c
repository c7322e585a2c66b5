/* The scene format, however it was saved or pasted. */
#include "base/arithmetic.h"
#include "base/random.h"
#include "scene/scene.h"
#include "tests/support/reading.h"
#include "tests/support/suite.h"

#include <flint/fmpz_mpoly.h>

#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static void encodings(void) {
  const char *plain = "x^2 - y\n2*y - 1/2";
  assert_reads_as("\xEF\xBB\xBFx^2 - y\r\n2*y - 1/2\r\n", plain);
  assert_reads_as("x^2\t-\u00A0y\r2*y - 1/2\r\x1A", plain);
  assert_reads_as("x\xB2 \x96\xA0y # caf\xE9\n2\xD7y - \xBD", plain);
  assert_bytes_read_as(BYTES("\xFF\xFEx\0\xB2\0\x12\x22y\0\r\0\n\0"), NULL, "x^2 - y");
  assert_bytes_read_as(BYTES("\xFE\xFF\0x\0\xB2\x22\x12\0y"), NULL, "x^2 - y");
  assert_bytes_read_as(BYTES("x\0-\0y\0"), NULL, "x - y");
  assert_bytes_read_as(BYTES("\xFF\xFE\0\0x\0\0\0"), NULL, "x");
  assert_reads_as("\uFF58\uFF1C\uFF11", "x < 1");
}

static void pasted_polynomials(void) {
  static const char *const spellings[] = {"X**2 + Y**3/2 == 1;",
                                          "x\u00B2 + \u00BD\u00B7y\u00B3 \u2212 1,",
                                          "x^{2} + \\frac{1}{2} \\cdot y^{3} = 1",
                                          "$\\left(x\\right)^{2} + \\frac{1}{2} \\, y^{3} - 1$",
                                          "\\[ x^2 + \\tfrac12 y^3 &= 1 \\\\ \\]",
                                          "1/2*y^3 + x^2 - 1",                            /* Sage */
                                          "Eq(x**2 + Rational(1, 2)*y**3, 1)",            /* SymPy */
                                          "Poly(x**2 + 1/2*y**3 - 1, x, y, domain='QQ')", /* SymPy */
                                          "x^2+(1/2)*y^3-1:",                             /* Maple */
                                          "x^2+.5*y^3-.1e1",                              /* Maple */
                                          "Out[3]= -1 + x^2 + (2 y^3)/4",                 /* Mathematica */
                                          "-1. + x^2 + 5.`*^-1 y^3 == 0",                 /* Mathematica */
                                          "-1 + x^2 + \\\n y^3/2",                        /* Mathematica */
                                          "%1 = x^2 + (5.0000000000000000000000 E-1*y^3 - 1)", /* PARI */
                                          "x x + 0.5yy^2 - 2^0",
                                          "P[3(3,P[0(0,1)])(0,P[2(2,2)(0,-2)])]"};
  for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
    assert_reads_as(spellings[i], "2*x^2 + y^3 - 2");
  assert_reads_as("```text\nx\n```\n", "x");
  assert_reads_as("f := x - y;", "f: x - y");
  assert_reads_as("-x^2 - 2^3^2 + 2^-1", "2*x^2 + 1023");
  assert_reads_as("x \u2264 y", "x - y <= 0");
}

/* An item goes on after an operator if the next line is indented. */
static void wrapped_lines(void) {
  assert_reads_as("x^2 +\n  y^2 - # note\n 1\nx", "x^2 + y^2 - 1\nx");
  assert_reads_as("x\n-y", "x\ny");
  assert_refused("x^2 +\n\ny", AGN_BAD_INPUT, "1:6", "line ends");
  assert_refused("x^2 +\ny", AGN_BAD_INPUT, "1:6", "line ends");
  assert_refused("(x + 1\ny", AGN_BAD_INPUT, "1:1", "not closed");
}

static void other_variables(void) {
  static const char *const cases[][2] = {{"u,v", "2uv + v^2 = u"},
                                         {"y,x", "2yx + x^2 = y"},
                                         {"x1, x2", "2*x1*x2 + x2^2 = x1"},
                                         {"\u03B1,\u03B2", "2\u03B1\u03B2 + \u03B2^2 = \u03B1"},
                                         {"x_{1},x_{2}", "2 x_{1} x_{2} + x_{2}^{2} = x_{1}"}};
  agn_read_options *options = agn_read_options_new();
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    CU_ASSERT(agn_read_options_set_variables(options, cases[i][0], NULL) == AGN_OK);
    assert_bytes_read_as(cases[i][1], strlen(cases[i][1]), options, "2xy + y^2 = x");
  }
  CU_ASSERT(agn_read_options_set_variables(options, "u,u", NULL) == AGN_BAD_INPUT);
  CU_ASSERT(agn_read_options_set_variables(options, "u,v,w", NULL) == AGN_BAD_INPUT);
  agn_read_options_free(options);
}

static void advice(void) {
  static const char *const cases[][3] = {{"x\ny = 1,5*x", "2:6", "decimal point"},
                                         {"y = 0,5", "1:6", "decimal point"},
                                         {"circle(0,5, 1, 2)", "1:14", "point and not a comma"},
                                         {"My curves\nx", "1:1", "#"},
                                         {"x + y + w", "1:9", "--vars"},
                                         {"x + y + z = 1", "1:1", "homogeneous"},
                                         {"y = sin(x)", "1:5", "polynomial"},
                                         {"\u00BD + x2", "1:6", "^2"},
                                         {"x - x", "1:1", "zero polynomial"},
                                         {"2^x", "1:2", "exponent"},
                                         {"x/0", "1:2", "zero"},
                                         {"x^sqrt(2)", "1:2", "irrational"},
                                         {"arc(0, 0, 1, 1, 2, 2)", "1:1", "collinear"},
                                         {"circle(0, 0, -1)", "1:1", "negative"},
                                         {"x; y", "1:2", "line of its own"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    assert_refused(cases[i][0], AGN_BAD_INPUT, cases[i][1], cases[i][2]);
}

static void limits(void) {
  static const char *const cases[] = {"x^999999999999",     "10^10^10",           "1e999999999",
                                      "(x+y+1)^100000",     "1e-999999999*x",     "x^200*y",
                                      "(1e99999x+y+1)^200", "P[1(201,P[0(0,1)])]"};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    assert_refused(cases[i], AGN_LIMIT, NULL, "limit");
  static const char *const openers[] = {"(", "2^", "rotate(", "\\frac{", "clip("};
  for (size_t i = 0; i < sizeof openers / sizeof *openers; i++) {
    agn_text text = {0};
    for (int k = 0; k < 200000; k++)
      agn_text_put(&text, openers[i]);
    assert_refused(text.at, AGN_LIMIT, NULL, "nesting");
    agn_free(text.at);
  }
  assert_reads_as("(x+y+1)^200 - (x+y+1)^199*(x+y+1) + x", "x");
}

static void random_expression(agn_text *out, uint64_t *seed, int depth) {
  int64_t choice = agn_random_between(seed, depth ? 2 : 0, depth ? 6 : 2);
  if (choice < 2) {
    agn_text_put(out, choice ? "x" : "y");
  } else if (choice == 2) {
    agn_text_printf(out, "%llu", (unsigned long long)(agn_random(seed) >> agn_random(seed) % 64));
  } else {
    agn_text_put(out, "(");
    random_expression(out, seed, depth - 1);
    agn_text_put(out, (const char *[]){" + ", " - ", "*", ")^2 + ("}[choice - 3]);
    random_expression(out, seed, depth - 1);
    agn_text_put(out, ")");
  }
}

static void expansion_agrees_with_flint(void) {
  const char *names[] = {"x", "y"};
  fmpz_mpoly_ctx_t context;
  fmpz_mpoly_ctx_init(context, 2, ORD_LEX);
  fmpz_mpoly_t f;
  fmpz_mpoly_init(f, context);
  for (uint64_t trial = 0, seed = 1; trial < 200; trial++) {
    agn_text text = {0};
    agn_text_put(&text, "x^99 + ");
    random_expression(&text, &seed, 5);
    CU_ASSERT(fmpz_mpoly_set_str_pretty(f, text.at, names, context) == 0);
    char *expanded = fmpz_mpoly_get_str_pretty(f, names, context);
    assert_reads_as(text.at, expanded);
    flint_free(expanded);
    agn_free(text.at);
  }
  fmpz_mpoly_clear(f, context);
  fmpz_mpoly_ctx_clear(context);
}

static void exact_numbers(void) {
  static const char *const cases[][2] = {
      {"0.1", "1/10"},
      {"-1.5e-20", "-3/200000000000000000000"},
      {"1/3 + 2^-2", "7/12"},
      {"123456789012345678901234567890", "123456789012345678901234567890"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    char *value = agn_read_number(cases[i][0], NULL, NULL);
    CU_ASSERT(value && !strcmp(value, cases[i][1]));
    agn_string_free(value);
  }
}

static void cgal_polynomials(void) {
  assert_reads_as("P[2(0,P[2(0,-1)(2,1)])(2,P[0(0,1)])]", "x^2 + y^2 - 1");
  assert_reads_as("2\nP[0(1,P[9(2,3)])(0,P[0(0,-1/2)])]\nP[1 (0, P[1(1,1)])\n(1, P[0(0,0)]) ]\n",
                  "3x^2y - 1/2\nx");
  assert_reads_as("2 P[1(1,P[0(0,1)])] P[0(0,P[1(1,-1)])]", "y\nx");
  assert_reads_as("a: rotate(P[1(1,P[0(0,1)])], 5)", "a: rotate(y, 5)");
  assert_refused("3\nP[1(1,P[0(0,1)])]", AGN_BAD_INPUT, "1:1", "counts 3");
  assert_refused("P[1(1,P[0(0,1)])(1,P[0(0,1)])]", AGN_BAD_INPUT, "1:18", "second term");
  assert_refused("P[1(1,P[0(0,P[0(0,1)])])]", AGN_BAD_INPUT, "1:13", "third variable");
  assert_refused("P[1(1,P[0(0,1)]", AGN_BAD_INPUT, "1:16", "')'");
  assert_refused("P[0(0,P[0(0,0)])]", AGN_BAD_INPUT, "1:1", "zero polynomial");
}

static void bezier_lists(void) {
  const char *plain = "bezier(0, 0, 1/3, 2, -0.25, 4)\nsegment(0, 0, 1, 1)";
  assert_reads_as("2\n3  0 0  1/3 2  -0.25 4\n2 0 0 1 1\n", plain);
  assert_reads_as("2\r\n\r\n3\r\n0 0\r\n1/3\t2\r\n-25e-2 4\r\n2\r\n0 0\r\n1 1", plain);
  assert_reads_as("2 3 0 0 1/3 2 -0.25 4 2 0 0 1 1", plain);
  assert_reads_as("5\n3", "1\n1");
  assert_refused("2\n2 0 0 1 1", AGN_BAD_INPUT, "1:1", "has 1");
  assert_refused("1\n2 0 0 1 1\n2 0 0 1 1", AGN_BAD_INPUT, "3:1", "count");
  assert_refused("1\n3 0 0 1 1", AGN_BAD_INPUT, "2:1", "ends");
  assert_refused("1\n2 0 0 1,5 1", AGN_BAD_INPUT, "2:8", "comma");
  assert_refused("1\n202 0 0 1 1 2 0 3 1 4 7", AGN_LIMIT, "2:1", "limit");
}

static void tables_of_circles(void) {
  static const char *const tables[] = {
      "0,-1.5,2\n1000,0.25,1",
      "0 -1.5 2\n1000\t0.25  1\n",
      "x,y,r\r\n0,-1.5,2\r\n\r\n,,\r\n1E+03,.25,1,,\r\n",
      "\"Radius (mm)\";\"Centre X\";\"Centre Y\";note\n2;0;-1,5;\"a;\"\"b\"\"\nc\"\n1;1000;0,25",
      "```csv\nx,y,r\nmm,mm,mm\n0,-1.5,2\n1000,0.25,1\n```\n",
      "sep=;\nX;Y;Diameter\n0;-1.5;4\n1000;1/4;2",
      "Wells, 2024\n\n,cx,cy,r\n0,0,\"-1,5\",2\n1,1000,\"0,250\",1",
      "# remark\nx\ty\tr\n0\t\u22121.5\t2\n# remark\nx\ty\tr\n1000\t0.25\t1"};
  for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
    assert_reads_as(tables[i], "circle(0, -3/2, 2)\ncircle(1000, 1/4, 1)");
  assert_reads_as("name,x,y,r\n\"a, b\",1,2,3\n#2,1,2,0", "\"a, b\": circle(1, 2, 3)\n\"#2\": point(1, 2)");
  assert_reads_as("a,1,2,3", "a: circle(1, 2, 3)");
  assert_refused("x;y;r\n1,234;0;1", AGN_BAD_INPUT, "2:1", "thousands");
  assert_refused("x;y;r\n1.234;0,5;1", AGN_BAD_INPUT, "2:1", "thousands");
  assert_refused("x,y,r\n1,5,2,3", AGN_BAD_INPUT, "2:7", "more cells");
  assert_refused("1,5,2,3", AGN_BAD_INPUT, "1:7", "header");
  assert_refused("x,y,r\n1,,3", AGN_BAD_INPUT, "2:3", "empty");
  assert_refused("x,y,r\n1,2,3\nTotal,2,3", AGN_BAD_INPUT, "3:1", "sum up");
  assert_refused("#DIV/0!,2,3\n1,2,3", AGN_BAD_INPUT, "1:1", "#DIV/0!");
  assert_refused("x,y,r,x\n1,2,3,4", AGN_BAD_INPUT, "1:7", "second column");
}

TEST_MAIN(TEST(encodings), TEST(pasted_polynomials), TEST(wrapped_lines), TEST(other_variables), TEST(advice),
          TEST(limits), TEST(expansion_agrees_with_flint), TEST(exact_numbers), TEST(cgal_polynomials),
          TEST(bezier_lists), TEST(tables_of_circles))
