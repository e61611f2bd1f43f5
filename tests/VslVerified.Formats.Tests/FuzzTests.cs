using System.Text;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using VslVerified.ClosedForm;
using VslVerified.Conformance;

namespace VslVerified.Formats.Tests;

/// <summary>
/// Whatever the input, a reader gives a value or its own kind of error. Each test also requires both to be common.
/// </summary>
public class FuzzTests
{
    private static readonly string[] Scraps =
    [
        "", "", "0", "1", "9", "-", ".", ",", ";", "e", "e999", "e-300", "^", "**", "/", "(", ")", "[", "]", "{", "}", ":", "\"",
        "\\",
        "\\u0000", "\\udc00", "/*", "//", "#", "\n", "\r", "\t", " ", "\0", "\uFEFF", "ρ", "😀", "null", "x", "rho", "log(",
        "sqrt(", "<", ">=", "&", "?", ".*", "np.", "min(", "if(",
    ];

    private static readonly string[] Leaves =
        ["x", "x", "x", "0", "1", "2", "0.5", "pi", "1e-200", "1e200", "(x - 0.5)", "rho_max"];

    [Fact]
    public void A_damaged_formula_is_read_or_refused() => BothOutcomes<string, ScenarioException>(
        Damaged(Gen.Elements(
            Paper.Profile, "0.7 + 0.1*sin(2*pi*x)^2/(1 + tanh(x))", "sqrt(1 + x**1.5) - log(1.5e0)",
            "x < 0.5 ? 0.7 : max(0.6, abs(1 - x).^2) + 0.1*(x >= 0.8)")),
        formula => Paper.Road(Paper.FreeLaw, formula), cases: 2000);

    /// <summary>Well-formed formulas reach the checks and the solver, with poles, overflow and kinks among them.</summary>
    [Fact]
    public void Any_formula_is_solved_or_refused() => BothOutcomes<(string Text, int Role), ScenarioException>(
        Formulas(3).Zip(Gen.Choose(0, 2)),
        each =>
        {
            Scenario scenario = each.Role switch
            {
                0 => Paper.Road(Paper.FreeLaw, $"0.7 + 0.1*{each.Text}"),
                1 => Paper.Road(Paper.FixedLaw, $"0.7 + 0.1*x*{each.Text}"),
                _ => Paper.Road(Paper.FreeLaw, flux: $"rho*(2 + {Regex.Replace(each.Text, @"\bx\b", "rho")})"),
            };
            Assert.True(Solution.Of(scenario, 1e-6).At(1, 0.5m).Density.IsDefined);
        },
        cases: 300);

    [Fact]
    public void A_damaged_scenario_is_read_or_refused() => BothOutcomes<string, ScenarioException>(
        Damaged(Gen.Elements<string>([.. Examples.Names.Select(Examples.Json)])), json => ScenarioFile.Parse(json), cases: 2000);

    [Fact]
    public void A_damaged_profile_table_is_read_or_refused() => BothOutcomes<byte[], ScenarioException>(
        Damaged(
            Gen.Elements(Repository.Read("tests/reference/i880-profile.csv"), "A road\n\"x\";\"rho\"\n0;82,7\n1,5;90\n3;300\n"))
            .Zip(Gen.Elements(Encoding.UTF8, Encoding.Unicode, Encoding.Latin1), (text, encoding) => encoding.GetBytes(text)),
        bytes => ProfileFile.Read("t.csv", bytes), cases: 3000);

    [Theory]
    [InlineData("numpy-records.npy")]
    [InlineData("numpy-records-mixed.npy")]
    [InlineData("numpy.npz")]
    [InlineData("numpy-fields.npz")]
    [InlineData("octave-v6.mat")]
    [InlineData("octave-structure.mat")]
    [InlineData("scipy.mat")]
    [InlineData("octave-variables.txt")]
    [InlineData("octave-structure.txt")]
    [InlineData("pandas.xlsx")]
    public void A_damaged_file_is_read_or_refused(string name)
    {
        byte[] whole = File.ReadAllBytes(Repository.PathOf("tests/samples/" + name));
        Gen<int> values = Gen.OneOf(Gen.Choose(0, 255), Gen.Choose(0, 16), Gen.Choose('0', '9'), Gen.Constant(255));
        BothOutcomes<byte[], DataException>(
            Gen.Choose(0, whole.Length - 1).Zip(
                values, (at, value) => (byte[])[.. whole[..at], (byte)value, .. whole[(at + 1)..]]),
            bytes => _ = SolutionReader.Samples(new MemoryStream(bytes), new TableOptions()).Count(),
            cases: name == "pandas.xlsx" ? 300 : 1500);
    }

    private static Gen<string> Damaged(Gen<string> texts) => texts.SelectMany(text => Gen.Elements(1, 1, 1, 2)
        .SelectMany(count => Gen.Choose(0, text.Length).Zip(Gen.Choose(0, 2))
            .Zip(Gen.Elements(Scraps), (cut, scrap) => (From: cut.Item1, To: cut.Item1 + cut.Item2, Scrap: scrap)).ArrayOf(count))
        .Select(edits => edits.Aggregate(text, (now, edit) =>
            now[..Math.Min(edit.From, now.Length)] + edit.Scrap + now[Math.Min(edit.To, now.Length)..])));

    private static Gen<string> Formulas(int depth) => depth == 0 ? Gen.Elements(Leaves) : Gen.OneOf(
        Gen.Elements(Leaves),
        Gen.Elements("exp", "log", "sqrt", "sin", "cos", "tanh", "-", "abs", "cosh", "sign").Zip(
            Formulas(depth - 1), (name, inner) => $"{name}({inner})"),
        Formulas(depth - 1).Two().Zip(
            Gen.Elements("+", "-", "*", "/", "^", "<"), (pair, sign) => $"({pair.Item1}{sign}{pair.Item2})"),
        Formulas(depth - 1).Two().Zip(Gen.Elements("min", "max"), (pair, name) => $"{name}({pair.Item1}, {pair.Item2})"));

    private static void BothOutcomes<T, TError>(Gen<T> inputs, Action<T> read, int cases)
        where TError : Exception
    {
        int refused = 0;
        Expect.ForAll(inputs.ToArbitrary(), input =>
        {
            try
            {
                read(input);
            }
            catch (TError error)
            {
                Assert.InRange(error.Message.Length, 20, 600);
                refused++;
            }
        }, cases);
        Assert.InRange(refused, cases / 20, cases * 19 / 20);
    }
}
