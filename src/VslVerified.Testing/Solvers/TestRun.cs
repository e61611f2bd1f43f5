using VslVerified.Conformance;

namespace VslVerified.Testing;

/// <summary>The failure to start from.</summary>
/// <param name="Result">That of the smallest scenario found.</param>
/// <param name="Steps">How often it was made simpler.</param>
/// <param name="ScenarioPath">Where its scenario was saved.</param>
/// <param name="InputPath">Where the program's input was saved.</param>
/// <param name="Replay">The command that runs it again.</param>
internal sealed record SavedFailure(CaseResult Result, int Steps, string ScenarioPath, string InputPath, string Replay);

/// <summary>All that <c>vsl test</c> finds.</summary>
internal sealed record TestRun(IReadOnlyList<CaseResult> Results, IReadOnlyList<Hint> Hints, SavedFailure? Saved)
{
    public Outcome Outcome => Results.Select(result => result.Outcome).DefaultIfEmpty(Outcome.Undecided).Max();

    public int Skipped => Results.Count(result => result.Ending == Ending.Skipped);

    /// <summary>The cases that were run and have this verdict.</summary>
    public int Count(Outcome outcome) => Results.Count(result => result.Outcome == outcome && result.Ending != Ending.Skipped);
}
