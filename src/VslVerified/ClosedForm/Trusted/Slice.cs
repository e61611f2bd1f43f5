using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>A part of a window's parameter range [−1, 1], with the progress and the claimed level enclosed on it.</summary>
internal sealed class Slice
{
    private readonly ScalarLoop loop;
    private readonly ChebyshevModel progress;
    private readonly ChebyshevModel level;
    private (Slice, Slice)? halves;
    private (Stage<ChebyshevModel>, ChebyshevModel)? models;

    public Slice(ScalarLoop loop, ChebyshevModel progress, ChebyshevModel level, Interval part, int depth = 0)
    {
        (this.loop, this.progress, this.level, Part, Depth) = (loop, progress, level, part, depth);
        Stage = loop.StageAt(progress.On(part).Within(Interval.NonNegative));
        Level = level.On(part);
    }

    /// <summary>Its ends are short binary fractions, so its midpoint and width are exact.</summary>
    public Interval Part { get; }

    public int Depth { get; }

    public Stage<Interval> Stage { get; }

    public Interval Level { get; }

    public (Slice Early, Slice Late) Halves => halves ??= (Sub(new(Part.Lo, Part.Midpoint)), Sub(new(Part.Midpoint, Part.Hi)));

    public Slice Centre => field ??= Sub(Part.Midpoint);

    /// <summary>The stage and the level as functions, with this slice stretched to [−1, 1].</summary>
    public (Stage<ChebyshevModel> Stage, ChebyshevModel Level) Models => models ??= Depth == 0
        ? (loop.StageAt(progress), level)
        : (loop.StageAt(progress.Restrict(Part)), level.Restrict(Part));

    /// <summary>Where a slice inside this one lies, when this one is stretched to [−1, 1].</summary>
    public Interval Locate(Slice inner) => (inner.Part - Part.Midpoint) / (0.5 * Part.Width);

    /// <summary>Roughly the progress at a point of this slice, stretched to [−1, 1].</summary>
    public double ProgressNear(double s) => progress.At(Part.Midpoint + (0.5 * Part.Width * s)).Midpoint;

    private Slice Sub(Interval part) => new(loop, progress, level, part, Depth + 1);
}
