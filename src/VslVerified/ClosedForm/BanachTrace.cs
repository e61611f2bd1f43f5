using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>The Banach iteration g ← Gg that produced a solution, with G from (27) or (38).</summary>
public sealed class BanachTrace
{
    internal BanachTrace(ScalarLoop loop, ImmutableArray<Window> windows, ImmutableArray<BanachRun> runs)
    {
        Pacing pacing = Pacing.Of(loop);
        var paper = new PaperContraction(loop);
        PaperWindowLength = paper.LongestWindow;
        Windows = [.. windows.Zip(runs, (window, run) => new BanachWindow(pacing, window, run, paper))];
    }

    /// <summary>The windows in order. After the last one, a bound in closed form takes over.</summary>
    public ImmutableArray<BanachWindow> Windows { get; }

    /// <summary>
    /// The window length below which (28)–(29) make G a contraction for every profile. Null under (20), where (39) does
    /// so for any length.
    /// </summary>
    public Interval? PaperWindowLength { get; }
}

/// <summary>
/// One window of the iteration. Intervals and <see cref="Residual"/> are guaranteed; the other doubles are as computed.
/// </summary>
public sealed class BanachWindow
{
    internal BanachWindow(Pacing pacing, Window proof, BanachRun run, PaperContraction paper)
    {
        Start = proof.Start;
        End = proof.End.Time;
        Residual = proof.Ratio.Width;
        Times = [.. Collocation.Nodes.Select(s => Start.Midpoint + (0.5 * (s + 1) * run.Duration))];
        Iterates = [.. run.Iterates.Select(speeds => speeds.Zip(Times, pacing.Unknown).ToImmutableArray())];
        Distances = [.. Iterates.Zip(Iterates.Skip(1), (before, after) => before.Zip(after, (a, b) => Math.Abs(a - b)).Max())];
        Contraction = pacing.Contraction(run);
        PaperContraction = paper.For(proof.Duration);
    }

    /// <summary>The time at which the window starts.</summary>
    public Interval Start { get; }

    /// <summary>The time at which the window ends.</summary>
    public Interval End { get; }

    /// <summary>The Chebyshev points at which each iterate is held.</summary>
    public ImmutableArray<double> Times { get; }

    /// <summary>g, Gg, GGg and so on, at <see cref="Times"/>. g is the bottleneck value (26) or the sup norm (37).</summary>
    public ImmutableArray<ImmutableArray<double>> Iterates { get; }

    /// <summary>The largest difference between each iterate and the next.</summary>
    public ImmutableArray<double> Distances { get; }

    /// <summary>An estimate of the contraction constant of G for this profile, near its fixed point.</summary>
    public double Contraction { get; }

    /// <summary>The constant of (28)–(29) for a window this long, which may exceed 1, or γL/σ of (39).</summary>
    public Interval PaperContraction { get; }

    /// <summary>A proved bound on |Gg/g − 1| over the whole window, for the polynomial g that the enclosures rest on.</summary>
    public double Residual { get; }
}
