using System.Reflection;
using System.Text.RegularExpressions;
using VslVerified.Claims;
using VslVerified.Claims.Search;
using VslVerified.Claims.Trusted;
using VslVerified.ClosedForm;
using VslVerified.Formats;

namespace VslVerified.Tests.Claims;

/// <summary>A search returns plain data, and only Claims/Trusted turns data into a verdict or a bound.</summary>
public class SeamOfTrustTests
{
    private const string Folder = "src/VslVerified/Claims";

    private static readonly Type[] PlainTypes =
    [
        typeof(void), typeof(bool), typeof(long), typeof(double), typeof(string), typeof(Rational), typeof(FixedInletLaw),
        typeof(TimeAndPlace), typeof(DensityAndRatio),
    ];

    private static Type[] Searches =>
        [.. typeof(Audit).Assembly.GetTypes().Where(type => type.Namespace == typeof(ProofSearch).Namespace && !type.IsNested)];

    [Fact]
    public void A_search_returns_only_plain_data()
    {
        Assert.Contains(typeof(GainSearch), Searches);
        Assert.False(IsPlain(typeof(IEnumerable<Interval>)) || IsPlain(typeof(Finding)) || IsPlain(typeof(Witness)));
        const BindingFlags Offered =
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        Assert.All(
            Searches.Append(typeof(IProofSearch)).SelectMany(type => type.GetMethods(Offered)),
            method => Assert.True(IsPlain(method.ReturnType), $"{method.DeclaringType}.{method.Name}"));
        Assert.All(
            PlainTypes.Where(type => type.Namespace == typeof(TimeAndPlace).Namespace).SelectMany(type => type.GetProperties()),
            property => Assert.Equal(typeof(Rational), property.PropertyType));
    }

    [Fact]
    public void A_search_names_no_verdict() =>
        AssertNoMatch(
            @"\b(Finding|Witness|Claim|ClaimVerdict|Quantity|GainTrial|GainVerdict|GainRegion|ControlLimit)\b", "Search");

    [Fact]
    public void The_proofs_name_no_search_and_no_unbounded_arithmetic() =>
        AssertNoMatch($@"\b({string.Join('|', Searches.Select(type => type.Name))}|Plain|Claims\.Search)\b", "Trusted");

    [Fact]
    public void Only_the_proofs_construct_a_verdict()
    {
        var constructs = new Regex(@"Finding\.(Proved|Refuted|Positive|Of|All)\b|new (Claim|Witness|GainTrial|ControlLimit)\(");
        string trusted = Repository.PathOf($"{Folder}/Trusted");
        ILookup<bool, string> files = Directory.GetFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories)
            .Where(path => File.ReadAllText(path) is var text && text.Contains("VslVerified.Claims") && constructs.IsMatch(text))
            .ToLookup(path => path.StartsWith(trusted, StringComparison.Ordinal));
        Assert.NotEmpty(files[true]);
        Assert.Empty(files[false]);
    }

    [Fact]
    public void A_corrupt_search_changes_no_verdict_and_breaks_no_bound()
    {
        Scenario[] scenarios =
        [
            Examples.Load("leaves-state-space").Scenario,
            Examples.Load("paper-fixed-inlet").Scenario,
            Paper.Road(Paper.FreeLaw, "rho_star + 0.9*27/4*x*(1-x)^2", "rho*(l + 0.099*rho*sin(2*pi*l))*exp(-rho)"),
            Paper.Road(Paper.FreeLaw, "rho_star + (0.9 + 1e-18)*27/4*x*(1-x)^2", "rho*(l + 0.11*rho*sin(2*pi*l))*exp(-rho)"),
            .. Enumerable.Range(0, 10).Select(WildScenarios.Make),
            .. Enumerable.Range(0, 10).Select(RoughRoads.Make),
        ];
        var outcomes = new List<ClaimVerdict>();
        foreach ((int seed, Scenario scenario) in scenarios.Index())
        {
            Audit honest = Audit.Of(scenario);
            var misled = new Audit(scenario, honest.Distance, new CorruptSearch(seed));
            Sampling.Confirm(misled);
            foreach ((Claim found, Claim truth) in misled.Claims.Zip(honest.Claims))
            {
                outcomes.Add(found.Verdict);
                Assert.True(found.Verdict == truth.Verdict || found.Verdict == ClaimVerdict.Undecided, $"{seed}: {found.Id}");
                Assert.False(found.Margin is { } margin && !margin.Value.Overlaps(truth.Margin!.Value), $"{seed}: {found.Id}");
                Assert.False(found.Witness is { Density: { Sign: < 0 } } or { SpeedLimitRatio.Sign: <= 0 } or { Time.Sign: < 0 });
            }
        }

        Assert.InRange(outcomes.Count(verdict => verdict == ClaimVerdict.Undecided), 0, outcomes.Count / 20);
    }

    [Theory]
    [InlineData(0.12, 0.1, true)]
    [InlineData(0.12, 0.08, false)] // The profile is outside X.
    [InlineData(0.1, 0.1, false)] // Against (34).
    [InlineData(0.12, -0.1, false)]
    [InlineData(50, 49.9, false)] // The flow is negative.
    public void Proposed_gains_get_a_trial_only_if_they_are_safe(double sigma, double gamma, bool safe)
    {
        var check = new GainCheck(Facts.Of(Paper.Road(Paper.FixedLaw)), 0.01m);
        Assert.Equal(safe, check.Judge(new FixedInletLaw((decimal)sigma, (decimal)gamma)).Trial is not null);
        Assert.Null(check.Judge(Paper.FreeLaw).Trial);
    }

    [Fact]
    public void A_proposed_profile_refutes_invariance_only_if_it_is_in_X_and_leaves_it()
    {
        const string Leaves = "0.7 + 30*x*exp(-20*x) + 0.46*x*(2 - x)";
        string[] garbage = ["", "x +", "0/0", "9", "rho_star - x/9", "rho_star + x/10", $"1e-9 + {Leaves}"];
        RoadFacts road = Facts.Of(Paper.Road(Paper.FixedLaw));
        Assert.Equal(ClaimVerdict.Undecided, InvarianceProof.Decide(road, garbage).Finding.Verdict);
        (Finding finding, Scenario? found) = InvarianceProof.Decide(road, [.. garbage, Leaves]);
        Assert.Equal(Leaves, Assert.IsType<FormulaProfile>(found!.Initial).Formula);
        Sampling.ConfirmWitness(Solution.Of(found), finding.Counterexample!);
    }

    private static bool IsPlain(Type type)
    {
        if (type.IsArray)
            return IsPlain(type.GetElementType()!);
        bool isSequence = type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IEnumerable<>);
        return isSequence ? IsPlain(type.GenericTypeArguments[0]) : PlainTypes.Contains(type);
    }

    private static void AssertNoMatch(string pattern, string folder)
    {
        string[] files = Directory.GetFiles(Repository.PathOf($"{Folder}/{folder}"), "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotMatch(pattern, File.ReadAllText(file)));
    }
}
