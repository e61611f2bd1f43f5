using System.Text.RegularExpressions;

namespace VslVerified.Cli.Tests;

/// <summary>
/// The native command gives the bytes that the .NET tool gives, from both of its compilations. These tests are skipped unless
/// VSL_NATIVE names the command.
/// </summary>
public sealed partial class NativeTests : IDisposable
{
    private const string WithoutAvx2 = "DOTNET_EnableAVX2=0";

    private readonly Scratch scratch = new();

    /// <summary>The built-in scenarios and the reference roads.</summary>
    public static TheoryData<string> Scenarios => [.. ScenariosIn("spec/scenarios"), .. ScenariosIn("tests/reference/roads")];

    private static string Native => Tool.Native!;

    public void Dispose() => scratch.Dispose();

    [NativeTheory]
    [MemberData(nameof(Scenarios))]
    public void Bounds_verdicts_and_simulations_have_the_bits_of_the_tool(string scenario)
    {
        string file = Repository.PathOf(scenario);
        string[][] runs =
        [
            ["solve", file, "--tol", "1e-12", "--json"],
            ["solve", file, "--cell-averages", "7"],
            ["check", file, "--json"],
            ["gains", file, "--json"],
            ["simulate", file, "--cells", "67", "--t", "0.01"],
        ];
        Assert.NotEmpty(Vsl.InProcess(runs[0]).Output);
        Assert.All(runs, run => HasTheBitsOfTheTool(run, [Native], ["env", WithoutAvx2, Native]));
    }

    /// <summary>A finer tolerance would take half a minute on the measured diagram.</summary>
    [NativeTheory]
    [MemberData(nameof(Scenarios))]
    public void Certificates_have_the_bytes_of_the_tool(string scenario) => CertifiesAsTheTool(scenario, "--tol", "1e-2");

    [NativeTheory]
    [InlineData("spec/scenarios/paper-free-inlet.json")]
    [InlineData("spec/scenarios/paper-fixed-inlet.json")]
    [InlineData("spec/scenarios/lane-drop.json")]
    public void Certified_verdicts_have_the_bytes_of_the_tool(string scenario) => CertifiesAsTheTool(scenario, "--claims");

    /// <summary>Figures come from OxyPlot, and generated cases from FsCheck. Both have parts that use reflection.</summary>
    [NativeTheory]
    [InlineData("report", "lane-drop")]
    [InlineData("test", "--cases", "2", "--jobs", "1", "--", "true")]
    public void Trimmed_packages_give_the_same_text(params string[] run) => HasTheBitsOfTheTool(run, [Native]);

    /// <summary>An emulated processor stops at an instruction that it lacks. The first ends at SSE3, the second at AVX.</summary>
    [NativeTheory("qemu-x86_64")]
    [InlineData("qemu64")]
    [InlineData("SandyBridge,-x2apic,-tsc-deadline")]
    public void It_runs_on_a_processor_without_AVX2_or_FMA(string processor)
    {
        File.WriteAllText(scratch.PathOf("functions.json"), SimulateProcessTests.EveryFunction);
        string[][] runs =
        [
            ["solve", "paper-free-inlet", "--t", "0:40:5", "--x", "0:1:21", "--tol", "1e-12"],
            ["check", "lane-drop", "--json"],
            ["simulate", scratch.PathOf("functions.json"), "--cells", "101"],
            ["compare", Repository.PathOf("tests/samples/parabola.json"), Repository.PathOf("tests/samples/numpy.npz")],
            ["solve", "no-such-scenario"],
        ];
        Assert.All(runs, run => HasTheBitsOfTheTool(run, ["qemu-x86_64", "-cpu", processor, Native]));
    }

    private static IEnumerable<string> ScenariosIn(string folder) => Directory.GetFiles(Repository.PathOf(folder), "*.json")
        .Select(file => Path.GetRelativePath(Repository.Root, file))
        .Order(StringComparer.Ordinal);

    private static void HasTheBitsOfTheTool(string[] run, params string[][] commands)
    {
        Vsl expected = Vsl.InProcess(run);
        Assert.All(commands, command =>
        {
            Vsl actual = Vsl.OfProcess([.. command, .. run]);
            Assert.Equal(expected.Error, actual.Error);
            Assert.Equal(Commit().Replace(expected.Output, ""), Commit().Replace(actual.Output, ""));
            Assert.Equal(expected.Code, actual.Code);
        });
    }

    /// <summary>A report names the commit, and tests/run builds the native command from a commit of its own.</summary>
    [GeneratedRegex(@"\+[0-9a-f]{40}")]
    private static partial Regex Commit();

    private void CertifiesAsTheTool(string scenario, params string[] flags)
    {
        string folder = scratch.PathOf("proof");
        string[] run = ["certify", Repository.PathOf(scenario), .. flags, "-o", folder];
        string[] expected = Written(Vsl.InProcess(run));
        Assert.Equal(expected, Written(Vsl.OfProcess([Native, .. run])));
        Assert.Equal(expected, Written(Vsl.OfProcess(["env", WithoutAvx2, Native, .. run])));

        string[] Written(Vsl result)
        {
            if (!Directory.Exists(folder))
                return [result.ToString()];
            string[] files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories);
            string[] texts = [.. files.Order(StringComparer.Ordinal).Select(file => file + "\n" + File.ReadAllText(file))];
            Directory.Delete(folder, recursive: true);
            return [result.ToString(), .. texts];
        }
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class NativeTheoryAttribute : TheoryAttribute
    {
        public NativeTheoryAttribute(string program = "env")
        {
            Program = program;
            Skip = Tool.Native is null ? "VSL_NATIVE names no native command" : new FactWithAttribute(program).Skip;
        }

        public string Program { get; }
    }
}
