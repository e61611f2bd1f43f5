using VslVerified.Conformance;

namespace VslVerified.Testing;

/// <summary>The failure to start from.</summary>
/// <param name="Result">That of the smallest scenario found.</param>
/// <param name="Steps">How often it was made simpler.</param>
/// <param name="ScenarioPath">Where its scenario was saved.</param>
/// <param name="InputPath">Where the program's input was saved.</param>
/// <param name="Replay">The command that runs it again.</param>
internal sealed record SavedFailure(TrialResult Result, int Steps, string ScenarioPath, string InputPath, string Replay);

/// <summary>All that <c>vsl test</c> finds.</summary>
internal sealed record TestRun(IReadOnlyList<TrialResult> Results, IReadOnlyList<Hint> Hints, SavedFailure? Saved)
{
    public Outcome Outcome => Results.Select(result => result.Outcome).DefaultIfEmpty(Outcome.Undecided).Max();

    public int Skipped => Results.Count(result => result.Ending == Ending.Skipped);

    /// <summary>
    /// What a pass leaves open: a gap that every case has, since the cases fill each other's gaps, and whatever any case shows
    /// to be wrong with the program.
    /// </summary>
    public IEnumerable<Caveat> FindCaveats()
    {
        if (Outcome != Outcome.Pass)
            yield break;
        foreach (Caveat omission in Results.Select(result => result.Omission).OfType<Caveat>().Distinct())
            yield return omission;
        Comparison[] all = [.. Results.Select(result => result.Comparison).OfType<Comparison>()];
        if (all.All(each => Caveats.OfCoverage(each).Any()))
        {
            foreach (Caveat gap in all.Take(1).SelectMany(Caveats.OfCoverage))
                yield return gap;
        }

        IEnumerable<Invariant> broken = all.SelectMany(each => each.Invariants)
            .Where(invariant => invariant is { Outcome: Outcome.Fail, ExactFailsToo: false });
        foreach (IGrouping<string, Invariant> cases in broken.GroupBy(invariant => invariant.Id))
            yield return new(cases.Key, $"{cases.First().Statement} fails in {cases.Count()} of them");
        int withoutControl = all.Count(each => each.Control is null);
        string where = withoutControl < all.Length ? $" in {withoutControl} of them" : "";
        if (withoutControl > 0)
            yield return new("no-u", $"the program prints no u{where}, so only rho was judged");
    }

    /// <summary>The cases that were run and have this verdict.</summary>
    public int Count(Outcome outcome) => Results.Count(result => result.Outcome == outcome && result.Ending != Ending.Skipped);
}
