using FsCheck;
using FsCheck.Fluent;
using VslVerified.Conformance;
using VslVerified.Formats;
using Outcome = VslVerified.Conformance.Outcome;

namespace VslVerified.Testing;

/// <summary>The laws that a solver implements.</summary>
public enum Laws
{
    /// <summary>(16) and (20).</summary>
    Both,

    /// <summary>(16) alone.</summary>
    FreeInlet,

    /// <summary>(20) alone.</summary>
    FixedInlet,
}

/// <summary>Judges a solver written in .NET, as <c>vsl test</c> judges a program.</summary>
public static class Solvers
{
    /// <summary>
    /// The property that the solver is right on generated scenarios and on the test vectors. A failure is shrunk, and is
    /// reported with its worst point, a likely cause and the scenario as a file. An undecided case does not pass.
    /// </summary>
    /// <param name="solver">Gives a row for each time and position of a case, in any order.</param>
    /// <param name="tolerance">The largest error of ρ/ρmax, and of u, that passes.</param>
    /// <param name="laws">Which scenarios to use.</param>
    /// <param name="cellAverages">Whether the solver gives the means over cells of its own choice.</param>
    public static Property MatchReference(
        Func<SolverCase, IEnumerable<SolverRow>> solver,
        decimal tolerance = 1e-4m,
        Laws laws = Laws.Both,
        bool cellAverages = false) => MatchReferenceOn(Roads.Smooth, solver, tolerance, laws, cellAverages);

    /// <summary>As <see cref="MatchReference"/>, on roads with corners, jumps or sections too.</summary>
    /// <param name="roads">Which kinds of road to use. If they include jumps, an error beside one fails.</param>
    /// <param name="solver">Gives a row for each time and position of a case, in any order.</param>
    /// <param name="tolerance">The largest error of ρ/ρmax, and of u, that passes.</param>
    /// <param name="laws">Which scenarios to use.</param>
    /// <param name="cellAverages">Whether the solver gives the means over cells of its own choice.</param>
    public static Property MatchReferenceOn(
        Roads roads,
        Func<SolverCase, IEnumerable<SolverRow>> solver,
        decimal tolerance = 1e-4m,
        Laws laws = Laws.Both,
        bool cellAverages = false)
    {
        ArgumentNullException.ThrowIfNull(solver);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tolerance);
        var referee = new Referee(tolerance, cellAverages) { JudgesJumps = roads >= Roads.Jumps };
        var onVectors = new Lazy<Property>(
            () => Passes([.. Suite.Vectors(laws, roads).Select(Run).Where(each => each.Outcome != Outcome.Pass)]));
        return Prop.ForAll(Suite.Generator(laws, roads), generated =>
            Run(new SolverCase("generated", generated)) is { Outcome: not Outcome.Pass } failure
                ? Passes([failure])
                : onVectors.Value);

        CaseResult Run(SolverCase asked) => referee.Judge(asked, Samples(solver, asked));
    }

    /// <summary>What the solver throws is its failure, and must be shrunk like any other.</summary>
    internal static IEnumerable<Sample> Samples(Func<SolverCase, IEnumerable<SolverRow>> solver, SolverCase asked)
    {
        SolverRow[] rows;
        try
        {
            rows = [.. solver(asked).Take(Referee.MaxRows + 1)];
        }
        catch (Exception error)
        {
            throw new DataException($"the solver threw {error}");
        }

        foreach ((double t, double x, double rho, double? u) in rows)
            yield return new Sample(0, Reading.Of(t), Reading.Of(x), Reading.Of(rho), u is { } given ? Reading.Of(given) : null);
    }

    private static Property Passes(CaseResult[] failures) => failures is [CaseResult first, ..]
        ? false.Label(string.Join('\n', [
            $"{first.Case.Id}: {first.Reason}",
            .. Suite.Hints(failures).Select(hint => "hint: " + hint.Message),
            "hint: To learn which half is wrong, try Halves.MatchPlant and Halves.MatchController.",
            first.Case.Source is null ? new ScenarioFile(first.Case.Scenario).ToJson() : ""]))
        : true.ToProperty();
}
