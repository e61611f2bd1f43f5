using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>A part of a window's parameter range [−1, 1], with the progress and the proposed level ±B enclosed on it.</summary>
internal sealed class WindowPart
{
    /// <summary>Up to this depth the ends are short binary fractions, so that midpoints and widths are exact.</summary>
    private const int MaxDepth = 48;

    private readonly ScalarLoop loop;
    private readonly ChebyshevModel progress;
    private readonly ChebyshevModel level;
    private (WindowPart, WindowPart)? halves;
    private (ProgressTerms<ChebyshevModel>, ChebyshevModel)? models;

    /// <summary>The whole window.</summary>
    public WindowPart(ScalarLoop loop, ChebyshevModel progress, ChebyshevModel level)
        : this(loop, progress, level, new Interval(-1, 1), 0)
    {
    }

    private WindowPart(ScalarLoop loop, ChebyshevModel progress, ChebyshevModel level, Interval range, int depth)
    {
        this.loop = loop;
        this.progress = progress;
        this.level = level;
        Range = range;
        Depth = depth;
        Terms = loop.TermsAt(progress.On(range).Within(Interval.NonNegative));
        Level = level.On(range);
    }

    /// <summary>The values of s.</summary>
    public Interval Range { get; }

    /// <summary>How often the window was halved to get here.</summary>
    public int Depth { get; }

    public ProgressTerms<Interval> Terms { get; }

    public Interval Level { get; }

    public bool CanSplit => Depth < MaxDepth;

    public (WindowPart Early, WindowPart Late) Halves =>
        halves ??= (Inner(new(Range.Lo, Range.Midpoint)), Inner(new(Range.Midpoint, Range.Hi)));

    public WindowPart Centre => field ??= Inner(Range.Midpoint);

    /// <summary>The progress and the level as functions, with this part stretched to [−1, 1].</summary>
    public (ProgressTerms<ChebyshevModel> Terms, ChebyshevModel Level) Models => models ??= Depth == 0
        ? (loop.TermsAt(progress), level)
        : (loop.TermsAt(progress.Restrict(Range)), level.Restrict(Range));

    /// <summary>Where a part inside this one lies, when this one is stretched to [−1, 1].</summary>
    public Interval Locate(WindowPart inner) => (inner.Range - Range.Midpoint) / (0.5 * Range.Width);

    /// <summary>Roughly the progress at a point of this part, stretched to [−1, 1].</summary>
    public double ProgressNear(double s) => progress.At(Range.Midpoint + (0.5 * Range.Width * s)).Midpoint;

    private WindowPart Inner(Interval range) => new(loop, progress, level, range, Depth + 1);
}
