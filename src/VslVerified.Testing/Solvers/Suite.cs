using FsCheck;
using FsCheck.Fluent;
using VslVerified.Conformance;
using VslVerified.Model;
using Outcome = VslVerified.Conformance.Outcome;

namespace VslVerified.Testing;

/// <summary>The cases that a solver is run on, and what is made of its failures.</summary>
internal static class Suite
{
    private const int MaxDiagnoses = 12;

    /// <summary>
    /// In tolerances. Shrinking keeps an error about this large, so that it stands out from the solver's own noise.
    /// </summary>
    private const double ClearFailure = 30;

    /// <summary>The accepted vectors. A solver is not asked to refuse the others.</summary>
    public static IEnumerable<SolverCase> Vectors(Laws laws, Roads roads = Roads.Smooth)
    {
        IEnumerable<SolverCase> all = CasesIn(VectorFile.BuiltIn());
        if (roads != Roads.Smooth)
            all = all.Concat(CasesIn(VectorFile.BuiltIn(piecewise: true)).Where(each => each.Kind <= roads));
        return all.Where(each => laws == Laws.Both || (laws == Laws.FreeInlet) == (each.Scenario.Law is FreeInletLaw));

        static IEnumerable<SolverCase> CasesIn(string file) => VectorFile.Parse(file)
            .Where(vector => vector.Refused is null)
            .Select(vector => new SolverCase(vector.Id, vector.ReadScenario(), vector.Times, vector.Positions));
    }

    /// <summary>The paper's roads, or else those with corners and whatever more is asked for.</summary>
    public static Arbitrary<GeneratedScenario> Generator(Laws laws, Roads roads) => roads == Roads.Smooth
        ? Scenarios.ForSolvers(laws)
        : Scenarios.PiecewiseForSolvers(laws).Filter(each => new SolverCase("", each).Kind <= roads);

    /// <summary>It depends on the seed and its number alone, so that shards need not make each other's cases.</summary>
    public static SolverCase Generated(Laws laws, ulong seed, int number, Roads roads = Roads.Smooth)
    {
        string id = FormattableString.Invariant($"{(roads == Roads.Smooth ? "seed" : "road")}-{seed}-{number}");
        return new SolverCase(id, Generator(laws, roads).Generator.Sample(1, RandomOf(seed, number), 50)[0]);
    }

    public static Rnd RandomOf(ulong seed, int number) => new(unchecked((seed * 0xD1342543DE82EF95) + (ulong)number));

    /// <summary>Moves to a simpler scenario that fails in the same way, until there is none or the runs are used up.</summary>
    public static (CaseResult Smallest, int Steps) Shrink(CaseResult failure, Func<SolverCase, CaseResult> run, int maxRuns)
    {
        for (int steps = 0; ; steps++)
        {
            CaseResult? simpler = (failure.Case.Source is { } source ? Scenarios.Any().Shrinker(source) : [])
                .TakeWhile(_ => maxRuns-- > 0)
                .Select(candidate => new SolverCase(failure.Case.Id, candidate))
                .Where(candidate => candidate.Kind <= failure.Case.Kind)
                .Select(run)
                .FirstOrDefault(result => (result.Outcome, result.Ending) == (failure.Outcome, failure.Ending)
                    && Severity(result) >= Math.Min(ClearFailure, Severity(failure) / 2));
            if (simpler is null)
                return (failure, steps);
            failure = simpler;
        }
    }

    public static Hint[] Hints(IEnumerable<CaseResult> results)
    {
        Comparison[] wrong = [.. results.Where(each => each.Outcome == Outcome.Fail)
            .Select(each => each.Comparison).OfType<Comparison>().Where(each => !each.IsOffAtJumps)];
        return [.. wrong.GroupBy(each => each.Solution.Scenario.Law is FreeInletLaw)
            .SelectMany(law => MostVoted([.. law.Take(MaxDiagnoses).Select(Diagnosis.Of)]))
            .DistinctBy(hint => hint.Id)];
    }

    /// <summary>
    /// On one scenario several mistakes can look alike, so take those that fit the most failures, and a third at least.
    /// </summary>
    public static IEnumerable<Hint> MostVoted(Hint[][] found)
    {
        IGrouping<string, Hint>[] votes = [.. found.SelectMany(hints => hints).GroupBy(hint => hint.Id)];
        return votes.Where(vote => vote.Count() == votes.Max(other => other.Count()) && 3 * vote.Count() >= found.Length)
            .Select(vote => vote.First());
    }

    private static double Severity(CaseResult result) => result.Comparison is { Faults.IsEmpty: true, Density: { } density } found
        ? Math.Max(
            density.Max.Lo / found.Criteria.DensityTolerance.Approximate(),
            (found.Control?.Max.Lo ?? 0) / found.Criteria.ControlSlack(found.Solution.Scenario).Hi)
        : double.PositiveInfinity;
}
